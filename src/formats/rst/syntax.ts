import { anchorKey, anchorKeys, keysMatching } from "../../text/anchors.js";
import { Filler } from "../../text/fillers.js";
import { asCode, type Role, type Syntax } from "../../text/passage.js";
import { maskEmphasis } from "../emphasis.js";
import { InlineMask } from "./inline.js";

const MAY_REFER = /_(?!\w)|:`|`:/;
const INTERPRETED = /^(:[\w.:+-]+:|_)?`+([\s\S]*?)`+(__?|:[\w.:+-]+:)?$/;
/** A role's name and a link's target are no part of a title's words. */
const UNSEEN = /:[\w.:+-]{1,80}:(?=`)|(?<=`):[\w.:+-]{1,80}:|<[^<>]*>(?=`)/g;
/** References in code, where one stray backtick would hide the rest from `InlineMask`. */
const REFERENCE_IN_CODE =
  /(?:(?<=:(?:ref|term|numref|any):)`|[`<](?=[^`<>]{1,200}(?:`_|_>|>`)))([^`<>]{1,200})(?=[`>])/g;
const BARE_REFERENCE = /(?<![\w.+-])([a-z][\w.+-]{0,100})(?<!_)_(?!\w)/gi;

/** Where an include starts or ends, and the name of a link, which an included file may define. */
const SEARCHED = /:(?:start|end)-(?:after|before|at):[ \t]+(.{1,200})|`([^`<>]{1,200})`_(?!_)/g;

function mask(source: string): string {
  if (source.includes(Filler.cell)) return source.split(Filler.cell).map(mask).join(Filler.cell);
  const text = maskEmphasis(new InlineMask(source).text);
  return text.endsWith("::") ? text.slice(0, -1) + Filler.markup : text;
}

function show(hidden: string): string {
  const [, prefix = "", inner, suffix = ""] = INTERPRETED.exec(hidden) ?? [];
  if (inner === undefined) {
    const isCode = /^[|{$`]/.test(hidden);
    return isCode ? asCode(hidden) : hidden.replace(/^\\|__?$/g, "").replaceAll("`", "ˋ");
  }
  if (hidden.startsWith("``")) return asCode(inner);
  const title = inner.endsWith(">") ? inner.slice(0, Math.max(0, inner.lastIndexOf("<"))).trim() : "";
  const words = title || inner.replace(/^[~!]/, "");
  return prefix === "_" || suffix.startsWith("_") ? words.replaceAll("`", "") : asCode(words);
}

/** The names by which a source refers to titles, terms and links. */
function referencesIn(source: string): string[] {
  const { names } = new InlineMask(source);
  return names.filter(({ kind }) => kind !== "definition").map(({ start, end }) => source.slice(start, end));
}

/** Sphinx may put a document's name and a colon before the title that a label stands for. */
const keysOfLabel = (label: string): string[] => [label, label.slice(label.indexOf(":") + 1)].map(anchorKey);

function links(source: string, role: Role): string[] {
  if (!MAY_REFER.test(source)) return [];
  if (role !== "code") return source.split(Filler.cell).flatMap(referencesIn).flatMap(keysOfLabel);
  const labels = Array.from(source.matchAll(REFERENCE_IN_CODE), ([, label = ""]) => label);
  return [...labels.flatMap(keysOfLabel), ...keysMatching(source, BARE_REFERENCE)];
}

function anchors(source: string, role: Role): string[] {
  if (role !== "heading") return [];
  const words = source.slice(0, 2000).replace(UNSEEN, "");
  // A glossary's term may have a classifier.
  return [words, words.split(" : ", 1)[0] ?? ""].flatMap(anchorKeys);
}

const searchesFor = (source: string): string[] =>
  /`_|:(?:start|end)-/.test(source)
    ? Array.from(source.matchAll(SEARCHED), ([, marker, name = ""]) => marker ?? name)
    : [];

export const RST_SYNTAX: Syntax = { mask, show, links, anchors, searchesFor };
