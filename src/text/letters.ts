/** For a character class: the letters and marks of nearly every script. `\p{L}` takes milliseconds to compile. */
export const LETTER = String.raw`A-Za-zªµºÀ-ÖØ-öø-\u1fff\u2c00-\u2dff\u3040-\ud7ff\uf900-\ufdff`;
