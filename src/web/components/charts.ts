import { barY, dot, gridY, line, plot, pointer, ruleY, text, tip } from "@observablehq/plot";
import type { Kind, Tier } from "../report/data.js";
import { count, number } from "./text.js";

type Chart = (tiers: readonly Tier[], width: number) => Element;

export const KIND_NAMES: Record<Kind, string> = {
  typo: "Typos",
  accepted: "Accepted terms",
  undecided: "Left alone",
  english: "English words",
};

export const FRAME = { height: 250, marginTop: 26, marginRight: 16, marginBottom: 38, marginLeft: 44 };
const UNKNOWN_KINDS: readonly Kind[] = ["typo", "accepted", "undecided"];
/** Each about twice as wide as the last. */
const BINS = [
  { label: "1", from: 1, to: 1 },
  { label: "2", from: 2, to: 2 },
  { label: "3–4", from: 3, to: 4 },
  { label: "5–9", from: 5, to: 9 },
  { label: "10–19", from: 10, to: 19 },
  { label: "20–49", from: 20, to: 49 },
  { label: "50+", from: 50, to: Number.POSITIVE_INFINITY },
];

/** The style sheet holds the colours, so that they follow the colour scheme. */
function colourOf({ kind }: { kind: Kind }): string {
  return `var(--${kind})`;
}

function logScale(label: string, most: number): object {
  const powers = Array.from({ length: Math.floor(Math.log10(Math.max(most, 10))) + 1 }, (_, power) => 10 ** power);
  return {
    type: "log",
    label,
    domain: [1, Math.max(most, 10)],
    ticks: powers,
    tickFormat: "~s",
    tickSize: 0,
    inset: 8,
  };
}

function describeTier({ kind, uses, words, examples }: Tier): string {
  const more = words > examples.length ? ` and ${number(words - examples.length)} more` : "";
  return `${KIND_NAMES[kind]} with ${count(uses, "use")}\n${examples.join(", ")}${more}`;
}

export const rankChart: Chart = (tiers, width) => {
  const ends = tiers.flatMap((tier) => [tier, { ...tier, rank: tier.rank + tier.words - 1 }]);
  const place = { x: "rank", y: "uses" };
  const leaders = tiers.filter(({ rank, kind }) => rank === 1 && kind !== "undecided");
  return plot({
    ...FRAME,
    width,
    ariaLabel: "Rank against frequency, on log axes",
    x: { ...logScale("Rank among words of its kind", Math.max(...ends.map(({ rank }) => rank))), grid: true },
    y: { ...logScale("Uses", Math.max(...tiers.map(({ uses }) => uses))), grid: true },
    marks: [
      line(ends, { ...place, z: "kind", stroke: colourOf, strokeWidth: 2 }),
      dot(tiers, { ...place, filter: ({ kind }: Tier) => kind === "typo", fill: colourOf, r: 3 }),
      text(leaders, {
        ...place,
        text: ({ examples }: Tier) => examples[0],
        fill: colourOf,
        stroke: "var(--card)",
        fontStyle: "italic",
        textAnchor: "start",
        dy: -10,
      }),
      tip(ends, pointer({ ...place, title: describeTier })),
    ],
  });
};

export function wordsUsed(tiers: readonly Tier[], kind: Kind, from = 1, to = Number.POSITIVE_INFINITY): number {
  const within = tiers.filter((tier) => tier.kind === kind && tier.uses >= from && tier.uses <= to);
  return within.reduce((sum, { words }) => sum + words, 0);
}

export const histogram: Chart = (tiers, width) => {
  const bars = BINS.flatMap(({ label, from, to }) =>
    UNKNOWN_KINDS.map((kind) => {
      const words = wordsUsed(tiers, kind, from, to);
      return { label, kind, words, title: `${KIND_NAMES[kind]}, uses: ${label}\n${count(words, "word")}` };
    }),
  );
  const most = Math.max(...bars.map(({ words }) => words), 5);
  return plot({
    ...FRAME,
    width,
    ariaLabel: "Histogram of use counts",
    fx: { label: "Uses", domain: BINS.map(({ label }) => label), padding: 0, axis: "bottom", tickSize: 0 },
    x: { domain: UNKNOWN_KINDS, axis: null, paddingInner: 0.1, paddingOuter: 0.4 },
    y: { label: "Distinct words", domain: [0, most], nice: 5, ticks: 5, tickSize: 0 },
    marks: [
      gridY({ ticks: 5 }),
      barY(bars, { fx: "label", x: "kind", y: "words", fill: colourOf, title: "title", tip: true }),
      ruleY([0], { strokeOpacity: 0.4 }),
    ],
  });
};
