// The values in a page's front matter that readers see. They are found without a parser, since every page is read.

import type { Fit } from "../excerpt.js";

/** How a value is written, which decides what may be put into it. `literal` is TOML's, which has no escapes. */
export type Quoting = "plain" | "single" | "double" | "literal" | "block";

export interface Field {
  key: string;
  /** Of the value, inside its quotes. */
  start: number;
  end: number;
  quoting: Quoting;
}

const OPENER = /^\s*(---|\+\+\+)([a-z]*)/;
/** What generators show in a page, in its entry in the navigation, or in a search engine's result. */
const SHOWN = [
  "title|description|summary|subtitle|excerpt|abstract|tagline|headline",
  "(?:sidebar|side|nav|menu|link|short|pagination|breadcrumb|seo|meta|og)[-_]?(?:label|title|description)",
].join("|");
const SHOWN_KEY = new RegExp(`^(?:${SHOWN})$`, "i");
/** At the top level, or the `label` that comes first under `sidebar`. */
const YAML_KEY = new RegExp(String.raw`\n(?:["']?(${SHOWN})["']?|sidebar:[ \t]*\r?\n[ \t]+label)[ \t]*:(?=\s)`, "gi");
const MORE_LINES = String.raw`(?:(?:\r?\n[ \t]*)*\r?\n[ \t]+\S.*)*`;
const YAML_VALUE = new RegExp(
  String.raw`(?:[ \t]*\r?\n)*[ \t]+(?:"(?<double>(?:[^"\\]|\\[^])*)"|'(?<single>(?:[^']|'')*)'|[|>][-+\d]{0,2}(?:[ \t]+#.*)?(?:[ \t]*\r?\n)+[ \t]+(?<block>\S.*${MORE_LINES})|(?<plain>[^-\s"'|>[{&*!#%@\x60?].*${MORE_LINES}))`,
  "dy",
);
/** Comments and strings are matched whole, so that nothing inside them is taken for a key or a table. */
const TOML_PART =
  /#.*|(?<table>^[ \t]*\[)|(?:^[ \t]*["']?(?<key>\w+)["']?[ \t]*=[ \t]*)?(?:"""\s*(?<long>(?:[^\\]|\\[\s\S])*?)"""|'''\s*(?<raw>[\s\S]*?)'''|"(?<double>(?:[^"\\\n]|\\.)*)"|'(?<literal>[^'\n]*)')/dgm;
/** Real front matter is far shorter, and the patterns above recurse. */
const MAX_LENGTH = 20_000;

function yamlFields(matter: string): Field[] {
  return Array.from(matter.matchAll(YAML_KEY)).flatMap(({ 0: written, 1: key = "", index }) => {
    YAML_VALUE.lastIndex = index + written.length;
    const groups = YAML_VALUE.exec(matter)?.indices?.groups ?? {};
    const quoting = (["double", "single", "block", "plain"] as const).find((name) => groups[name]);
    const [start, end] = (quoting && groups[quoting]) ?? [0, 0];
    if (quoting !== "plain") return quoting && (key || quoting !== "block") ? { key, start, end, quoting } : [];
    // The lines below a nested value are its siblings.
    const value =
      matter
        .slice(start, end)
        .split(key ? /\s#/ : /\s#|\n/, 1)[0]
        ?.trimEnd() ?? "";
    // A colon on the lines below the key makes a mapping, such as one title for each language.
    const isMapping = /\n[^\n]*:(?:\s|$)/.test(matter.slice(index + written.length, start + value.length));
    return isMapping ? [] : { key, start, end: start + value.length, quoting };
  });
}

function tomlFields(matter: string): Field[] {
  const fields: Field[] = [];
  for (const { groups: { key = "", table } = {}, indices } of matter.matchAll(TOML_PART)) {
    if (table) break;
    const { long, raw, double, literal } = indices?.groups ?? {};
    const [start, end] = long ?? double ?? raw ?? literal ?? [0, 0];
    if (SHOWN_KEY.test(key)) fields.push({ key, start, end, quoting: (long ?? double) ? "double" : "literal" });
  }
  return fields;
}

/** The values that readers see of YAML or TOML front matter that ends at `end`. */
export function findFields(text: string, end: number): Field[] {
  const matter = text.slice(0, Math.min(end, MAX_LENGTH));
  const [, marks, language] = OPENER.exec(matter) ?? [];
  const syntax = language || (marks === "---" ? "yaml" : marks && "toml");
  const fields = syntax === "toml" ? tomlFields(matter) : /^ya?ml$/.test(syntax ?? "") ? yamlFields(matter) : [];
  return fields.filter((field) => field.end > field.start && field.end < matter.length);
}

/** What would end a plain YAML value, or make it something other than text. */
const NOT_PLAIN = /:(?:\s|$)|\s#|^[-?:,[\]{}#&*!|>'"%@`\s]|^(?:true|false|null|yes|no|on|off|~|[-+.\d_]*)$/i;

/** `after` as it must be written in the place of a part of the field. Undefined if no way of writing it is safe. */
export function writtenInField(
  text: string,
  field: Field,
  { start, end, after }: { start: number; end: number; after: string },
): string | undefined {
  const [lead, before, trail] = [text.slice(field.start, start), text.slice(start, end), text.slice(end, field.end)];
  if (/\p{Cc}/u.test(after)) return undefined;
  switch (field.quoting) {
    case "plain":
      return NOT_PLAIN.test(lead + after + trail) && !NOT_PLAIN.test(lead + before + trail) ? undefined : after;
    case "single":
      // Half of a doubled quote must not go.
      return before.replaceAll("''", "").includes("'") ? undefined : after.replaceAll("'", "''");
    case "double":
      return lead.endsWith("\\") || before.includes("\\") ? undefined : after.replace(/["\\]/g, "\\$&");
    case "literal":
      return after.includes("'") ? undefined : after;
    case "block":
      return /^\s/.test(after + trail) && /(?:^|\n[ \t]*)$/.test(lead) ? undefined : after;
  }
}

/** Escapes each change as the field's quotes require. A title's is only suggested. */
export function fitToField(text: string, field: Field): Fit {
  const held = field.key.toLowerCase() === "title" && { hold: "addresses are made from titles", mayBreakLinks: true };
  return (changes) =>
    changes.map((change) => {
      const after = writtenInField(text, field, change);
      return after === undefined ? undefined : { ...change, after, ...held };
    });
}
