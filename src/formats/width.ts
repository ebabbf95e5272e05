const BEYOND_LATIN = /[^\0-\u02ff]/;
const COMBINING = /[\u0300-\u036f]|[\u1ab0-\u1aff]|[\u1dc0-\u1dff]|[\u20d0-\u20f0]|[\u3099-\u309a]|[\ufe20-\ufe2f]/;
/** Compiled on first use, which takes a millisecond. */
let wide: RegExp | undefined;

/** Whether each UTF-16 unit of a text surely takes one column. */
export const isNarrow = (text: string): boolean => !BEYOND_LATIN.test(text);

/** How many columns a text without tabs takes in a fixed-width font. */
export function widthOf(text: string): number {
  if (isNarrow(text)) return text.length;
  wide ??=
    /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]|(?!\p{Regional_Indicator})\p{Emoji_Presentation}/u;
  let width = 0;
  for (const character of text) width += COMBINING.test(character) ? 0 : wide.test(character) ? 2 : 1;
  return width;
}
