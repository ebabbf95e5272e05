import { type Excerpt, ExcerptBuilder } from "../excerpt.js";
import { type Block, Unread } from "../format.js";
import { commentBlocks } from "./blocks.js";
import { languageNamed } from "./languages.js";
import { runsOf } from "./runs.js";
import { scanned } from "./scan/scanner.js";

/** A prompt shows that output is mixed in, and a cell's magic that its language is another. */
const SESSION = /^[ \t]*(?:>>> |\$ |In \[\d*\]:|irb\(|%%(?!time|capture))/m;

const IS_LITERAL = "its document shows this code letter for letter";

/**
 * The last word of reStructuredText and AsciiDoc refuses any change to a listing. One that the listing's own parser has
 * confirmed is let past it, as a suggestion.
 */
function admitHeldChanges(document: Excerpt): void {
  const { confirm } = document;
  if (!confirm) return;
  document.confirm = async (changes) => {
    const others = changes.filter(({ hold }) => hold !== IS_LITERAL);
    const answers = others.length > 0 ? await confirm(others) : [];
    const refused = new Set(others.filter((_, at) => !answers[at]));
    return changes.map((change) => !refused.has(change));
  };
}

function commentsOf({ excerpt, listing }: Block): Block[] {
  const language = listing && languageNamed(listing.language);
  if (!language) return [];
  const code = excerpt.text.slice(listing.start, listing.end);
  if (SESSION.test(code)) return [];
  const builder = new ExcerptBuilder(excerpt);
  const { prelude = "" } = language;
  if (!code.includes(prelude.trim())) builder.put(prelude, listing.start);
  builder.copy(listing.start, listing.end);
  const source = builder.build();
  if (excerpt.confirm) source.fit = (changes) => changes.map((change) => ({ ...change, hold: IS_LITERAL }));
  try {
    return commentBlocks(source, runsOf(source.text, scanned(source.text, language.rules).comments), language);
  } catch (error) {
    if (error instanceof Unread) return [];
    throw error;
  }
}

/** After each listing of a known language come the comments in it. */
export function withListingComments(blocks: Block[]): Block[] {
  for (const excerpt of new Set(blocks.flatMap((block) => (block.listing ? block.excerpt : []))))
    admitHeldChanges(excerpt);
  return blocks.flatMap((block) => (block.listing ? [block, ...commentsOf(block)] : block));
}
