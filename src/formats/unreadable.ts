/** Kinds of document that no format reads, so that nobody takes them for clean. */
const KINDS: Record<string, RegExp> = {
  LaTeX: /\.(?:tex|ltx|rnw)$/i,
  HTML: /\.x?html?$/i,
  Org: /(?<!\.[a-z]+)\.org$/i,
  Pod: /\.pod$/i,
  Texinfo: /\.texi(?:nfo)?$/i,
  Rd: /\.Rd$/,
  RDoc: /\.rdoc$/i,
  Textile: /\.textile$/i,
  wiki: /\.(?:(?:media)?wiki|creole)$/i,
  Typst: /\.typ$/i,
  DITA: /\.dita$/i,
  DocBook: /\.(?:dbk|docbook|sgml)$/i,
  roff: /\.(?:man|roff)$|(?:^|\/)(?:man|docs?)\w*\/[^/]*[a-z]\.[1-9]$/i,
  "word-processor": /\.(?:docx?|odt|rtf)$/i,
};
const ANY = new RegExp(
  Object.values(KINDS)
    .map(({ source }) => source)
    .join("|"),
  "i",
);

/** The name of its kind, which stands before "files". */
export function unreadableKind(path: string): string | undefined {
  return ANY.test(path) ? Object.keys(KINDS).find((kind) => KINDS[kind]?.test(path)) : undefined;
}
