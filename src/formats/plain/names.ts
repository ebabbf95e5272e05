// Which files may be plain-text documents, as far as their names tell.

const KIN =
  "read[-_]?me|install(?:ation|ing)?|news|changes|change[-_]?log|history|hacking|faq|todo|bugs|contributing|building|upgrad(?:e|ing)|porting|usage|notes|release[-_]?notes|roadmap|security|design|testing|manifesto|tutorial|troubleshooting|coding[-_]?style";
/** In capitals, any of them, since `install` and `news` are as often programs. */
const SHOUTED = new RegExp(`^(?:\\d+[-_]?)?(?:${KIN.toUpperCase()})(?:[-_][\\w-]+)?(?:\\.([\\w.+-]+))?$`);
const USUAL = /^(?:[Rr]ead[Mm]e|Change[Ll]og|Changes)(?:\.([\w.+-]+))?$/;
/** What may follow such a name and show a file of another kind. Anything else names a platform, a topic or a version. */
const OTHER_KIND =
  /(?:^|\.)(?:[chmrsdv]|cc|cpp|cs|css|cxx|hpp|go|rs|py[ci]?|rb|pl|pm|php|[cm]?[jt]sx?|java|kt|scala|swift|lua|el|hs|lhs|ml|exs?|erl|clj|jl|dart|tcl|vim|vue|sql|sh|bash|zsh|fish|bat|cmd|ps1|mk|cmake|am|ac|m4|in|nix|gradle|json[c5]?|ya?ml|toml|ini|cfg|conf|xml|csv|tsv|x?html?|tex|texi|texinfo|info|man|pod|org|rdoc|textile|creole|(?:media)?wiki|dox|sgml|rtf|docx?|odt|pdf|ps|png|jpe?g|gif|svg|gz|bz2|xz|zip|exe|md|markdown|mkdn?|rst|adoc|asciidoc|asc|ipynb|sig|tm?pl|template|j2|jinja2?|erb|ejs|hbs|mustache|bak|orig|rej|patch|diff|log|lock|snap|out|po)$/i;
const TEXT = /\.(?:txt|text)$/i;
/** What programs read, lists of names, legal notices and other people's standards. */
const NOT_PROSE = new RegExp(
  [
    String.raw`^(?:cmake\w*|conanfile|meson[-_]options|robots|humans|(?:app-)?ads|llms(?:-full)?|publicapi\.\w+)\.txt$`,
    String.raw`(?:^|[._-])(?:requirements|(?:stop|bad)[-_]?words|word[-_]?lists?|(?:allow|deny|block|white|black|ignore)[-_]?list|corpus|stdout|stderr|expected|(?:sha|md)\d+sums?)(?:[._-]|$)`,
    String.raw`^(?:authors|contributors|credits|maintainers|thanks|notices?|copying|copyright|patents|eula)\.|^rfc\d+|^draft-.*-\d\d\.txt$|^\.`,
    // Another format's source, or a template for one.
    String.raw`\.(?:[ch]|cpp|py|rb|go|rs|java|php|[jt]s|sh|html?|xml|json|ya?ml|csv|md|log|cmake)\.txt$`,
  ].join("|"),
  "i",
);
/** Data, unless it is a manual's chapter about such things. */
const DATA = new RegExp(
  [
    String.raw`(?:^|/)(?:data|datasets?|corpus|corpora|texts|logs?|wordlists?|dictionaries|prompts?|templates?|locales?|i18n|assets|resources|samples?|requirements|[^/]+\.(?:egg|dist)-info)/`,
    String.raw`(?:^|[/._-])(?:constraints|words|dict(?:ionary)?|vocab(?:ulary)?|logs?|checksums?|prompts?|inputs?|outputs?|samples?|test|security)(?:[._-]?\d+)?\.te?xt$`,
  ].join("|"),
  "i",
);
const MANUAL = /(?:^|\/)(?:docs?|documentation|manual)\//i;

/** A `named` file is a document unless its content says otherwise. Any other `.txt` must show that it is one. */
export function dialectOf(path: string): "named" | "" | undefined {
  const name = path.slice(path.lastIndexOf("/") + 1);
  const isText = TEXT.test(name);
  const named = SHOUTED.exec(name) ?? USUAL.exec(name);
  if (named && !OTHER_KIND.test(named[1]?.replace(TEXT, "") ?? "")) return "named";
  return isText && !NOT_PROSE.test(name) && (MANUAL.test(path) || !DATA.test(path)) ? "" : undefined;
}
