// Comments that a tool reads letter for letter. Each pattern is for a line without its marks and indent.

import { anyOf } from "./any-of.js";

const startingWith = (flags: string, ...patterns: RegExp[]): RegExp =>
  new RegExp(`^(?:${anyOf(patterns).source})`, flags);

const OF_A_TOOL = startingWith(
  "i",
  /(?:type|pylint|pyright|mypy|ruff|flake8|isort|fmt|yapf|pytype|pyre|cython|distutils|doctest|pragma|rubocop|standard|reek|typed|steep|swiftlint|swiftformat|sourcery|periphery|phpcs|nolint|lint|revive|gosec|yamllint|checkov|tfsec|renovate|ansible-lint|cspell|spell-?checker|codespell|proofpull|(?:en)?coding|vim?|ex|tag|end|language|rustfmt|clippy|checkstyle|spotless|nosemgrep|localwords):/,
  /(?:noqa|nosec|nolint\w*|nosonar|nopmd|noinspection|shellcheck|yamllint|hadolint|resharper|swift-tools-version|frozen_string_literal|lcov_\w+|iwyu|coverity|cppcheck|codeql|lgtm|source(?:mapping)?url)\b/,
  /(?:istanbul|c8|v8|node:coverage) (?:ignore|disable|enable)|(?:clang-format|swift-format|spell-?checker) o(?:n|ff)/,
  // Most tools say it in one way.
  /[\w@/]+[-:_](?:\w+-)?(?:disable|enable|ignore|suppress|expect|nocheck|skip|allow)\b|[\w-]+: ?(?:disable|enable|ignore|skip|off|on)\b\S*(?:$| \S+$| [\w/-]+,)/,
  /falls?[ -]?thr(?:ough|u)\W*$|[@#]__\w+__|-\*-|\$\w{2,20}(?::|\$$)|\$Expect|\$Flow|:\w+:$/,
);
const BY_SHAPE = startingWith(
  "",
  // As `go:generate`, `+kubebuilder:…`, `!/bin/sh`, `#region` and `<reference … />`.
  /[a-z][\w-]*:[\w$-]|\+[a-z][\w-]*(?:[:=]|$)|\+build |! ?\/|#?(?:end)?region\b(?! [a-z])|<(?:reference|amd-|editor-fold)/,
  /webpack[A-Z]|(?:export|extern|line|sys(?:nb)?) \S+$|SBATCH|PBS -|compdef |%%|In ?\[/,
  // What a test expects of a compiler, a linter or a program.
  /~|\^|=>|[A-Z][A-Z\d]*(?:-[A-Z\d]+)+:|(?:CHECK|RUN|REQUIRES|XFAIL|UNSUPPORTED|EXPECT\w*|[EWNR]):|(?:GC_|GCCGO_)?ERROR\b(?! [a-z])/,
  /expected-\w+|\{ dg-|want [\w:]*["`]|(?:error|warning|help)(?:\[\w+\])?: |[\w-]+-(?:flags|pattern|stderr|stdout)\S*:|Noncompliant|BUG: Diagnostic|violation\b[ ,]*['"]|(?:[Pp]rints|[Oo]utputs?|[Ee]xpect(?:ed|s)?|std(?:out|err)):? ["'`]|expect(?:ed)?: /,
);

export const isDirective = (line: string): boolean => BY_SHAPE.test(line) || OF_A_TOOL.test(line);

/** These take the rest of their comment. */
export const STARTS_SETTINGS =
  /^(?:eslint(?:-[a-z-]+)?(?:$| [\w@/-]+(?:[:,]|$))|[jt]s[hl]int\b|(?:globals?|exported)(?:$| [\w$]+(?:[:,]|(?: [\w$]+)?$))|webpack[A-Z]|Local Variables:|@(?:swagger|openapi)|swagger:(?:operation|route|meta)|BEGIN INIT INFO|\[\[\[)/;
