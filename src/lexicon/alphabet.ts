/** The word's edge, a to z, and anything else. */
export const SYMBOLS = 28;
export const EDGE = 0;

/** A lower-case word as symbols, with an edge at each end. */
export function symbolsOf(word: string): number[] {
  const symbols = [EDGE];
  for (let at = 0; at < word.length; at++) {
    const letter = word.charCodeAt(at) - 96;
    symbols.push(letter >= 1 && letter <= 26 ? letter : SYMBOLS - 1);
  }
  symbols.push(EDGE);
  return symbols;
}

export function tripleOf(first: number, second: number, third: number): number {
  return (first * SYMBOLS + second) * SYMBOLS + third;
}
