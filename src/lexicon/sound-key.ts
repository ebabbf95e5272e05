const RESPELLINGS: readonly [RegExp, string][] = [
  [/'/g, ""],
  [/^[kgp]n|gn(?=s?$|ed|ing|m)/g, "n"],
  [/^wr/, "r"],
  [/ph/g, "f"],
  [/(?<=[aeiou])gh/g, ""],
  [/(?:ss?|t|c)i(?=[aeou])|sh|t?ch/g, "S"],
  [/x[cs]?/g, "ks"],
  [/c(?=[eiy])|z/g, "s"],
  [/[cq]/g, "k"],
  [/d?g(?=[eiy])/g, "j"],
  [/th/g, "T"],
  [/^h?[aeiou]/, "A"],
  [/(.)\1/g, "$1"],
  [/(?<=.)[aeiouyhw]/g, ""],
];

/** Roughly the consonants that are heard, so that a word spelt by ear gets the key of the right one. */
export function soundKey(word: string): string {
  return RESPELLINGS.reduce((key, [letters, sound]) => key.replace(letters, sound), word);
}
