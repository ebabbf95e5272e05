import { article } from "./article.js";
import { repeatedWord } from "./repeated-word.js";
import type { PassageRule } from "./rule.js";
import { shoutedSpelling } from "./shouted-spelling.js";
import { style } from "./style.js";
import { wrongWord } from "./wrong-word.js";

/** Where two overlap, the surer finding is kept, and then the earlier rule's. */
export const PASSAGE_RULES: readonly PassageRule[] = [wrongWord, repeatedWord, article, shoutedSpelling, style];
