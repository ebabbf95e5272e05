import { formatOf, isDocument, maxBytesOf } from "../formats/index.js";
import { remembered } from "../lexicon/remembered.js";
import type { SourceFile } from "../source/repository-source.js";
import type { SkipReason } from "./skipped.js";

const VENDORED =
  /(?:^|\/)(?:_?[Vv]endors?|_?vendored|node_modules|bower_components|jspm_packages|site-packages|\.?venv|\.yarn|Godeps|Pods|Carthage)\//;
const THIRD_PARTY = /(?:^|\/)(?:third|3rd)[-_]?party\/|^(?:deps|extern|externals?)\/[^/]+\//i;
const GENERATED = /(?:^|\/)(?:_*generated_*|auto-?generated)\/|[._-]generated\.\w+$/i;
/** What compilers, bundlers and package managers write. */
const GENERATED_SOURCE =
  /[._-](?:min|bundle|pb|pb2(?:_grpc)?|gen|g|designer|lock)(?:\.\w+)?\.\w+$|(?:^|\/)(?:zz_generated[^/]*$|(?:dist|_build|_site|\.next|\.gen)\/)/i;
/** Libraries that are copied in under their own names. */
const VENDORED_SOURCE =
  /(?:^|\/)(?:jquery|bootstrap|modernizr|lodash|underscore|versioneer|ez_setup|ltmain)(?:[.-][^/]*)?\.(?:js|py|sh)$/i;
/** A tool may keep the checksum of each migration that it has applied, and refuse to go on if one differs. */
const MIGRATION =
  /(?:^|\/)(?:(?:db\/)?migrations?|db\/(?:migrate|changelog)|alembic\/versions)\/(?:[^/]+\/)*[^/]*\d[^/]*$|(?:^|\/)V\d[\d._]*__[^/]+$/i;
const LICENCE =
  /^licen[cs]es\/[^/]+$|(?:^|\/)(?:(?:un)?licen[cs]e|licen[cs]es\/(?:mit|apache|bsd|[al]?gpl|mpl|cc)\b[^/]*|licen[cs]e[-_.](?:mit|apache|bsd|[al]?gpl|mpl|cc|3rd|third|docs?\b|code\b)[^/]*|(?:mit|apache|bsd|[al]?gpl)[-_.\d]*licen[cs]e|third[-_]?party[-_]?(?:notices?|licen[cs]es))(?:\.\w+)?$/i;
const SHOUTED_LICENCE = /(?:^|[/_-])(?:LICEN[CS]ES?|COPYING|COPYRIGHT|NOTICES?|PATENTS|OFL)(?:[-_./][^/]*)?$/;
const CHANGELOG =
  /(?:^|\/)(?:[^/]*change[-_]?logs?[^/]*|changes|history|news|releases|release[-_ ]?notes[^/]*)(?:\.\w+)?$|(?:^|\/)(?:change[-_]?logs?(?:\.d)?|news(?:fragments|\.d)|changes\.d|\.changeset|release[-_]?notes)\/|(?:^|\/)releases\/v?\d[^/]*$/i;

/** A template goes by the name of the file that it makes. */
function untemplated(path: string): string {
  return path.endsWith(".erb") ? path.slice(0, -4) : path;
}

/** A record of the past is not rewritten unasked. */
export const isChangelog = remembered((path) => isDocument(path) && CHANGELOG.test(untemplated(path)));

const reasonInName = remembered((name): SkipReason | false => {
  const path = untemplated(name);
  if (VENDORED.test(path) || THIRD_PARTY.test(path)) return "vendored";
  if (formatOf(name)?.name === "comments") {
    if (VENDORED_SOURCE.test(path) || MIGRATION.test(path)) return MIGRATION.test(path) ? "migration" : "vendored";
    return (GENERATED.test(path) || GENERATED_SOURCE.test(path)) && "generated";
  }
  if (LICENCE.test(path) || SHOUTED_LICENCE.test(path)) return "licence";
  return GENERATED.test(path) && "generated";
});

/** Why a file's name or size alone rules it out. */
export function reasonNotToRead({ path, size = 0 }: SourceFile): SkipReason | undefined {
  return size > maxBytesOf(path) ? "too-large" : reasonInName(path) || undefined;
}

/** `README.md.in`, `README.tmpl.md`, or `README.Rmd`, which is knitted into `README.md`. */
const TEMPLATE = /\.(?:in|tm?pl|template|gotmpl|j2|jinja2?|hbs|mustache|ejs|erb|liquid)(?=(?:\.\w+)?$)|\.[Rrq]md$/;

/** Whether a template beside a file makes it. */
export function templateTest(files: readonly SourceFile[]): (path: string) => boolean {
  const made = new Set(files.flatMap(({ path }) => (TEMPLATE.test(path) ? path.replace(TEMPLATE, "") : [])));
  return (path) =>
    made.size > 0 &&
    (made.has(path) || (!TEMPLATE.test(path) && isDocument(path) && made.has(path.replace(/\.\w+$/, ""))));
}

export function byPath(a: { path: string }, b: { path: string }): number {
  return a.path < b.path ? -1 : Number(a.path > b.path);
}
