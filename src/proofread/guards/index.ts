import { INITIALISM, LETTER_OR_LABEL } from "./article.js";
import { COINAGE } from "./coinage.js";
import { CONSEQUENCE } from "./consequence.js";
import { QUOTED, SHOWN } from "./deliberate.js";
import { DOUBLED_ON_PURPOSE, TWO_JOBS } from "./doubled.js";
import { FOREIGN_PHRASE, MAY_BE_FOREIGN } from "./foreign.js";
import type { Guard, Winner } from "./guard.js";
import { CONSTANT, HANDLE, NAME, PART_OF_NAME, PRODUCT } from "./name.js";
import { NOT_A_WORD } from "./not-a-word.js";
import { MISSPELT_EXAMPLE } from "./quotation/example.js";
import { QUOTED_MESSAGE } from "./quotation/message.js";
import { OLD_QUOTATION } from "./quotation/old-text.js";
import { CITED_TITLE } from "./quotation/title.js";
import { TERSE } from "./terse.js";
import { BREAKS_ARTICLE, SET_OFF } from "./wording.js";

/** Those that silence come first. */
export const GUARDS: readonly Guard[] = [
  SHOWN,
  FOREIGN_PHRASE,
  PART_OF_NAME,
  CONSTANT,
  DOUBLED_ON_PURPOSE,
  LETTER_OR_LABEL,
  BREAKS_ARTICLE,
  TERSE,
  QUOTED,
  QUOTED_MESSAGE,
  CITED_TITLE,
  OLD_QUOTATION,
  MISSPELT_EXAMPLE,
  MAY_BE_FOREIGN,
  NAME,
  HANDLE,
  PRODUCT,
  COINAGE,
  NOT_A_WORD,
  TWO_JOBS,
  INITIALISM,
  SET_OFF,
  CONSEQUENCE,
];

export function guardFor(winner: Winner): Guard | undefined {
  return GUARDS.find((guard) => (guard.slips?.includes(winner.reading.slip) ?? true) && guard.applies(winner));
}
