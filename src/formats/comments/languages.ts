import { JSX_RULES, SCRIPT_RULES } from "./scan/javascript.js";
import { PHP_RULES } from "./scan/php.js";
import { PYTHON_RULES } from "./scan/python.js";
import { RUBY_RULES } from "./scan/ruby.js";
import {
  BLOCK_COMMENT,
  CHARACTER,
  DOUBLE_QUOTED,
  hereDocument,
  lineComment,
  NESTED_COMMENT,
  quoted,
  raw,
  SLASHES,
  token,
} from "./scan/rules.js";
import type { Rule } from "./scan/scanner.js";
import { YAML_RULES } from "./scan/yaml.js";

export interface Language {
  /** Its dialect, and the name of its grammar. */
  name: string;
  /** Each is also a name that a listing may give it. */
  extensions: string;
  /** Other names that a listing may give it. */
  aliases?: string;
  /** Whole names of files. */
  files?: string;
  rules: readonly Rule[];
  /** The openers of its comments that hold Markdown. */
  markdown?: RegExp;
  /** Whether its documentation tool shows all that is indented as code. */
  indentsCode?: boolean;
  /** Finds its identifiers in code, if they are not all the words. It is global. */
  names?: RegExp;
  /** What must precede a listing for it to be code. */
  prelude?: string;
}

const hashesAfterQuotes = (opener: string): string => opener.replace(/^r?(#*)("+)$/, "$2$1");
const NO_ESCAPE = /(?!)/;
const TEXT_BLOCK = quoted(/"""/, /"""(?!")/);
const C_LIKE = [SLASHES, BLOCK_COMMENT, CHARACTER, DOUBLE_QUOTED];
const SHELL_CODE = /\$\((?!\()/;

export const LANGUAGES: readonly Language[] = [
  {
    name: "python",
    extensions: "py pyi pyw",
    aliases: "python3 python2 py3 ipython ipython2 ipython3",
    files: "SConstruct SConscript",
    rules: PYTHON_RULES,
  },
  { name: "javascript", extensions: "js mjs cjs jsx", aliases: "node", rules: JSX_RULES },
  { name: "typescript", extensions: "ts mts cts", rules: SCRIPT_RULES },
  { name: "tsx", extensions: "tsx", rules: JSX_RULES },
  { name: "go", extensions: "go", aliases: "golang", rules: [...C_LIKE, raw(/`/)], indentsCode: true },
  {
    name: "rust",
    extensions: "rs",
    rules: [SLASHES, NESTED_COMMENT, CHARACTER, raw(/r(?<=\b[bc]?r)#{0,99}"/, hashesAfterQuotes), quoted(/"/, /"/)],
    markdown: /^\/(?:\/[/!]|\*[*!])$/,
  },
  { name: "java", extensions: "java", rules: [TEXT_BLOCK, ...C_LIKE], markdown: /^\/\/\/$/ },
  {
    name: "kotlin",
    extensions: "kt kts",
    rules: [
      ...[SLASHES, NESTED_COMMENT, CHARACTER, token(/`[^`\n]{1,300}`/)],
      quoted(/"""/, /"""(?!")/, { escaped: NO_ESCAPE, hole: /\$\{/ }),
      quoted(/"/, /["\n]/, { hole: /\$\{/ }),
    ],
    markdown: /^\/\*\*$/,
  },
  {
    name: "swift",
    extensions: "swift",
    rules: [
      ...[SLASHES, NESTED_COMMENT, raw(/#{1,9}"(?:""(?=\r?$))?/, hashesAfterQuotes), raw(/#\//, () => "/#")],
      quoted(/"""/, /"""/, { escaped: /\\[^(]/, hole: /\\\(/ }),
      quoted(/"/, /["\n]/, { escaped: /\\[^(]/, hole: /\\\(/ }),
    ],
    markdown: /^\/(?:\/\/|\*\*)$/,
  },
  {
    name: "cpp",
    extensions: "c h cc cpp cxx c++ hh hpp hxx h++ ino cu cuh",
    rules: [
      // A backslash at its end takes the next line into the comment, so neither is touched.
      token(/\/\/(?:.*\\\r?\n)+.*|#[ \t]{0,9}include[ \t]{0,9}<[^>\n]{1,200}>/),
      raw(/R(?<=\b(?:u8|[uUL])?R)"[^\s()\\]{0,16}\(/, (opener) => `)${opener.slice(2, -1)}"`),
      ...C_LIKE,
    ],
  },
  {
    name: "c-sharp",
    extensions: "cs csx",
    aliases: "csharp c#",
    rules: [
      token(/#(?:region|endregion|error|warning)\b.*/),
      raw(/"{3,}/),
      quoted(/\$@"|@\$"/, /"/, { escaped: /""|\{\{/, hole: /\{/ }),
      quoted(/@"/, /"/, { escaped: /""/ }),
      quoted(/\$"(?!"")/, /["\n]/, { escaped: /\\.|\{\{/, hole: /\{/ }),
      ...C_LIKE,
    ],
  },
  {
    name: "ruby",
    extensions: "rb rake gemspec ru podspec",
    files: "Rakefile Gemfile Guardfile Vagrantfile Podfile Fastfile Brewfile",
    rules: RUBY_RULES,
    indentsCode: true,
  },
  { name: "php", extensions: "php phtml", rules: PHP_RULES, prelude: "<?php\n" },
  {
    name: "bash",
    extensions: "sh bash zsh ksh",
    aliases: "shell",
    files: ".bashrc .bash_profile .zshrc .profile .envrc PKGBUILD",
    rules: [
      lineComment(/#(?<![^\s;&]#)/),
      token(/\\[\s\S]|<<<|\(\([^()\n]{0,200}\)\)|\$\{[^{}"'\n]{0,200}\}/),
      quoted(/\$'/, /'/),
      raw(/'/),
      quoted(/"/, /"/, { hole: SHELL_CODE }),
      quoted(/`/, /`/),
      hereDocument(/<<-?[ \t]{0,9}(?:\\?[A-Za-z_!][\w.-]*|'[^'\n]{1,80}'|"[^"\n]{1,80}")/),
    ],
    names: /(?<=\$\{?)\w+|\b[A-Za-z_]\w*(?==|[ \t]?\(\))|(?<=^[ \t]{0,40}(?:function |local |for )?|--)[A-Za-z_]\w*/gm,
  },
  { name: "yaml", extensions: "yml yaml", rules: YAML_RULES, names: /\b\w+(?=:(?:\s|$))|(?<=[:-] )\w+(?=\r?\n)/g },
  {
    name: "toml",
    extensions: "toml",
    files: "Pipfile",
    rules: [lineComment(/#/), TEXT_BLOCK, quoted(/'''/, /'''(?!')/, { escaped: NO_ESCAPE }), DOUBLE_QUOTED, raw(/'/)],
  },
];

function languagesBy(namesOf: (language: Language) => string): Map<string, Language> {
  return new Map(
    LANGUAGES.flatMap((language) => (namesOf(language).match(/\S+/g) ?? []).map((name) => [name, language])),
  );
}

const BY_EXTENSION = languagesBy(({ extensions }) => extensions);
const BY_FILE = languagesBy(({ files = "" }) => files);
const BY_NAME = languagesBy(({ name, extensions, aliases = "" }) => `${name} ${extensions} ${aliases}`);

export function languageOfPath(path: string): Language | undefined {
  const name = path.slice(path.lastIndexOf("/") + 1);
  const dot = name.lastIndexOf(".");
  return BY_FILE.get(name) ?? (dot < 0 ? undefined : BY_EXTENSION.get(name.slice(dot + 1).toLowerCase()));
}

export const languageNamed = (name: string): Language | undefined => BY_NAME.get(name.toLowerCase());
