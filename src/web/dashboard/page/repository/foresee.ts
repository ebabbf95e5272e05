// Where the findings will stand once the waiting requests are carried out. It follows `obeyRequest` and `resolve`.
import type { Layer, Request, ReviewedFinding, Standing } from "../../../../pull-request/review/types.js";
import type { Posted } from "../../data.js";

export interface Row extends Omit<ReviewedFinding, "standing"> {
  /** `hidden`: it is ignored or excluded. `gone`: the latest scan does not list it. */
  standing: Standing | "hidden" | "gone";
  layers: Layer[];
  /** Whether its standing is only what was asked for, so far. */
  isPending: boolean;
}

export type Asked = (Request | Posted) & { requestId?: string };

/** What a request adds to places and takes off them, which its reverse turns round. */
export interface Effect {
  added: [place: string, layer: Layer][];
  removed: [place: string, layer: Layer][];
}

const plainWord = (word: string): string => word.toLowerCase().replaceAll("’", "'");
const isSame = (a: Layer, b: Layer): boolean => a.verdict === b.verdict && a.key === b.key;
export const hides = ({ verdict }: Layer): boolean => verdict === "ignore" || verdict === "exclude";

function standingUnder({ layers, action }: Row): Row["standing"] {
  const top = layers.at(-1);
  if (layers.some(hides)) return "hidden";
  if (top?.verdict === "refuse") return "refused";
  return top || action === "fix" ? "waiting" : "open";
}

/** An acceptance outranks earlier refusals only if it is of that very place, and never what hides it. */
function withLayer({ layers, place }: Row, layer: Layer): Layer[] {
  const others = layers.filter((each) => !isSame(each, layer));
  if (layer.verdict !== "accept") return [...others, layer];
  if (layer.key === place) return [...others.filter((each) => !hides(each)), layer, ...others.filter(hides)];
  return others.toSpliced(others.findLastIndex(({ verdict }) => verdict === "accept") + 1, 0, layer);
}

function wideLayer({ word, isIgnorable, wideKeys, place }: Row, verdict: "accept" | "refuse"): Layer {
  if (verdict === "refuse" && isIgnorable) return { verdict: "ignore", key: `word ${plainWord(word)}` };
  return { verdict, key: wideKeys?.[verdict] ?? place };
}

/** The layers that would cover it, whichever place they were decided at. */
function coversOf(row: Row, verdict: "accept" | "refuse"): Layer[] {
  const own = { verdict, key: row.place };
  if (verdict === "accept") return row.action === "suggest" ? [own, wideLayer(row, verdict)] : [own];
  return [own, ...[true, false].map((isIgnorable) => wideLayer({ ...row, isIgnorable }, verdict))];
}

function among(rows: readonly Row[], layers: readonly Layer[], layersOf: (row: Row) => Layer[]): Effect["added"] {
  const names = new Set(layers.map(({ verdict, key }) => `${verdict} ${key}`));
  return rows.flatMap((row) =>
    layersOf(row)
      .filter(({ verdict, key }) => names.has(`${verdict} ${key}`))
      .map((layer): Effect["added"][number] => [row.place, layer]),
  );
}

/** `effects` are those of earlier requests, by their ids. */
export function effectOf(rows: readonly Row[], asked: Asked, effects?: ReadonlyMap<string, Effect>): Effect {
  const removing = (layers: Layer[]): Effect => ({ added: [], removed: among(rows, layers, (row) => row.layers) });
  if (asked.action === "rescan") return removing([]);
  if (asked.action === "reverse") {
    const { added = [], removed = [] } = effects?.get(asked.request) ?? {};
    return { added: removed, removed: added };
  }
  if (asked.action === "undo") {
    const id = "id" in asked ? asked.id : asked.decision.id;
    return removing(rows.flatMap(({ layers }) => layers.filter((layer) => layer.id === id)));
  }
  if (asked.action === "exclude") {
    const layer: Layer = { verdict: "exclude", key: `path ${asked.path}` };
    const isInside = ({ path }: Row): boolean => `${path}/`.startsWith(`${asked.path}/`);
    return { added: rows.filter(isInside).map(({ place }) => [place, layer]), removed: [] };
  }
  const { action, isWide } = asked;
  const places = new Set(asked.fixes.map(({ place }) => place));
  const aimed = rows.filter(({ place }) => places.has(place));
  if (action === "reconsider") return removing(aimed.flatMap(({ layers }) => layers.slice(-1)));
  const isOwn = ({ standing }: Row): boolean => action === "accept" && ["refused", "hidden"].includes(standing);
  const layers = aimed.map((row) =>
    isWide && !isOwn(row) ? wideLayer(row, action) : { verdict: action, key: row.place },
  );
  return { added: among(rows, layers, (row) => coversOf(row, action)), removed: [] };
}

function toRow(finding: ReviewedFinding & { isGone?: boolean }, hidden: Record<string, Layer[]>): Row {
  const { place, standing, action, isGone } = finding;
  const hiding = hidden[place];
  if (isGone) return { ...finding, standing: hiding ? "hidden" : "gone", layers: hiding ?? [], isPending: false };
  // A list of format 2 does not say what was decided, only that something was.
  const verdict = standing === "refused" ? "refuse" : action === "suggest" && standing !== "open" && "accept";
  return { ...finding, layers: finding.layers ?? (verdict ? [{ verdict, key: place }] : []), isPending: false };
}

/** It notes each request's effect in `effects`, for a reverse that comes after the request is finished. */
export function foresee(
  findings: readonly (ReviewedFinding & { isGone?: boolean })[],
  hidden: Record<string, Layer[]>,
  requests: readonly Asked[],
  effects: Map<string, Effect>,
): Row[] {
  const rows = findings.map((finding) => toRow(finding, hidden));
  const live = rows.filter(({ standing }) => standing !== "gone");
  const byPlace = new Map(live.map((row) => [row.place, { row, wasProposed: row.standing === "proposed" }]));
  const change = (place: string, layersOf: (row: Row) => Layer[]): void => {
    const { row, wasProposed } = byPlace.get(place) ?? {};
    if (!row) return;
    row.layers = layersOf(row);
    const standing = standingUnder(row);
    Object.assign(row, { standing: standing === "waiting" && wasProposed ? "proposed" : standing, isPending: true });
  };
  for (const request of requests) {
    const effect = effectOf(live, request, effects);
    if (request.requestId) effects.set(request.requestId, effect);
    for (const [place, layer] of effect.removed)
      change(place, ({ layers }) => layers.filter((each) => !isSame(each, layer)));
    for (const [place, layer] of effect.added) change(place, (row) => withLayer(row, layer));
  }
  return rows;
}
