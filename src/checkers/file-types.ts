// What cspell and typos call each kind of file, for their settings by type.

import { formatOf } from "../formats/index.js";

/** The extensions; cspell's `languageId`; and the names of typos' `[type.NAME]`. */
const TYPES: readonly (readonly [string, string, string])[] = [
  ["md markdown mdown mkd", "markdown", "md markdown"],
  ["mdx", "mdx", "md markdown"],
  ["rst", "restructuredtext", "rst"],
  ["adoc asciidoc asc", "asciidoc", "asciidoc"],
  ["ipynb", "json", "jupyter"],
  ["txt", "plaintext", "txt"],
  ["c", "c", "c"],
  ["h", "cpp", "c cpp h"],
  ["cc cpp cxx hh hpp hxx", "cpp", "cpp"],
  ["cs", "csharp", "cs csharp"],
  ["css", "css", "css"],
  ["go", "go", "go"],
  ["java", "java", "java"],
  ["js mjs cjs", "javascript", "js"],
  ["jsx", "javascriptreact", "js"],
  ["kt kts", "kotlin", "kotlin"],
  ["lua", "lua", "lua"],
  ["php", "php", "php"],
  ["ps1 psm1", "powershell", "ps"],
  ["py pyi", "python", "py"],
  ["rb", "ruby", "ruby"],
  ["rs", "rust", "rust"],
  ["scala", "scala", "scala"],
  ["sh bash zsh", "shellscript", "sh"],
  ["swift", "swift", "swift"],
  ["toml", "toml", "toml"],
  ["ts mts cts", "typescript", "ts"],
  ["tsx", "typescriptreact", "ts"],
  ["yml yaml", "yaml", "yaml"],
];
const BY_EXTENSION = new Map(TYPES.flatMap((type) => type[0].split(" ").map((extension) => [extension, type])));

const typeOf = (path: string) => BY_EXTENSION.get(path.slice(path.lastIndexOf(".") + 1).toLowerCase());

export function cspellLanguageOf(path: string): string {
  return typeOf(path)?.[1] ?? (formatOf(path)?.name === "markdown" ? "markdown" : "plaintext");
}

export function typosTypesOf(path: string): string[] {
  return typeOf(path)?.[2].split(" ") ?? (/(?:^|\/)README$/.test(path) ? ["readme"] : []);
}
