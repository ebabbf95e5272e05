import type { Block } from "../formats/format.js";
import { sourceOf } from "../formats/read.js";
import type { Language, LanguageMix } from "./language.js";

/** A text that has "the" once in this many characters needs no sample. */
const CHARACTERS_PER_THE = 150;
const [FEWEST_BLOCKS, FEWEST_TO_GIVE_UP] = [2, 5];
/** Steps of this share of a file spread evenly over it, however few are taken. */
const GOLDEN_STEP = 0.618034;
/** At least what `readableLanguages` needs to leave a whole file alone. */
const [ENOUGH_WORDS, MOST] = [80, 0.5];

function isPlainlyEnglish(text: string): boolean {
  let at = 0;
  for (let needed = text.length / CHARACTERS_PER_THE; needed > 0 && at >= 0; needed--)
    at = text.indexOf(" the ", at + 1);
  return at >= 0;
}

function mayLink(block: Block): boolean {
  const source = sourceOf(block);
  return block.role !== "code" && source.includes("#") && /[^\s#]#[\w-]/.test(source);
}

/**
 * If a file is surely in another language, the few of its blocks that show it, and those that may link to an English
 * heading. The rest need never be read. `read` gives a block's language and its length in words.
 */
export function sampleOfTranslation(
  text: string,
  blocks: readonly Block[],
  read: (block: Block) => { language: Language; size: number },
): Block[] | undefined {
  if (isPlainlyEnglish(text)) return undefined;
  const paragraphs = blocks.filter(({ role }) => role === "paragraph");
  const [sample, mix] = [new Set<Block>(), { foreign: 0, all: 0 } satisfies LanguageMix];
  for (let step = 1; step <= 2 * paragraphs.length; step++) {
    const block = paragraphs[Math.floor(((step * GOLDEN_STEP) % 1) * paragraphs.length)] as Block;
    if (sample.has(block)) continue;
    sample.add(block);
    const { language, size } = read(block);
    mix.all += size;
    if (language === "foreign") mix.foreign += size;
    const isMostlyForeign = mix.foreign >= MOST * mix.all;
    if (!isMostlyForeign && sample.size >= FEWEST_TO_GIVE_UP) break;
    if (isMostlyForeign && mix.foreign >= ENOUGH_WORDS && sample.size >= FEWEST_BLOCKS)
      return blocks.filter((each) => sample.has(each) || mayLink(each));
  }
  return undefined;
}
