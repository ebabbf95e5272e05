// A token's gap and kind in a few bits, so that a whole repository's tokens need no objects.

/** What stands between a token and the one before, from the weakest break to the strongest. */
export const GAPS = ["space", "hyphen", "slash", "markup", "pause", "start"] as const;
export type Gap = (typeof GAPS)[number];
export const [SPACE, HYPHEN, SLASH, EMPHASIS, PAUSE, START] = [0, 1, 2, 3, 4, 5];

export const GAP_BITS = 7;
export const LITERAL = 8;
export const CAPITALISED = 16;
/** Set if the token is only letters, and so has a key. */
export const KEYED = 32;
/** A literal that begins with code, a formula or a template's value. */
export const CODE_SPAN = 64;
/** A literal that begins with a digit. */
export const NUMBER = 128;
/** The strongest punctuation in the gap, from the weakest to the strongest. */
export const Mark = { none: 0, quote: 1, close: 2, open: 3, possessive: 4, comma: 5, colon: 6, stop: 7 } as const;
export const MARK_SHIFT = 8;
export const MARK_BITS = 7;
/** Set if folding ASCII capitals is not enough to make its key. */
export const ACCENTED = 2048;
/** An index keeps the number of a token's word above its flags, of which it needs all but the last. */
export const WORD_SHIFT = 11;
/** Words past this many in one repository get no number of their own. */
export const MOST_WORDS = 2 ** (32 - WORD_SHIFT);
