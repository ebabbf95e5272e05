import { wordCountIn } from "./count-words.js";
import type { RepositoryIndex } from "./repository-index.js";
import { mentionsIn } from "./tally-words.js";
import { UNUSED, type Vocabulary } from "./vocabulary.js";

/** What the readers of a private repository may see: its own words, and those of the public ones. */
export function ownAndPublic(index: RepositoryIndex, ofPublic: Vocabulary): Pick<Vocabulary, "usage"> {
  return {
    async usage(words) {
      const [countOf, mentions, found] = [wordCountIn(index), mentionsIn(index), await ofPublic.usage(words)];
      for (const word of new Set(words)) {
        const [own, others] = [countOf(word), found.get(word) ?? UNUSED];
        if (!own && mentions(word) === 0) continue;
        found.set(word, { ...others, uses: others.uses + (own?.uses ?? 0), repositories: others.repositories + 1 });
      }
      return found;
    },
  };
}
