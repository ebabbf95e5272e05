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
/** Set if folding ASCII capitals is not enough to make its key. */
export const ACCENTED = 128;
/** An index keeps the number of a token's word above its flags, of which it needs all but the last. */
export const WORD_SHIFT = 7;
