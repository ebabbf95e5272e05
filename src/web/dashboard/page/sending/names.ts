export function nameOf({ word, replacement }: { word: string; replacement?: string }): string {
  if (word.trim() === "") return "the fix to stray white space";
  return replacement === undefined ? `“${word}”` : `“${word}” → “${replacement}”`;
}
