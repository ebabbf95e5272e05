import type { JSX } from "preact";
import { Badge } from "../../components/finding.js";
import { type Column, Table } from "../../components/table.js";
import type { UnknownWord, Verdict } from "../data.js";

const COUNTS = ["uses", "contexts", "files", "repositories"] as const;

const MEANINGS: Record<Verdict, string> = {
  fix: "should be ",
  suggest: "may be ",
  "house-term": "recurs in different sentences, or as a name",
  technical: "in a technical dictionary",
  allowed: "on an allow list",
  unknown: "no likely correction, so left alone",
  unchecked: "the rule for spelling was off",
};

function Meaning({ verdict, replacement, misspells }: UnknownWord): JSX.Element {
  const why = verdict === "unchecked" ? MEANINGS.unchecked : "it stands only where text is left alone";
  return (
    <span class="reason">
      {misspells ? "a known misspelling of " : MEANINGS[verdict]}
      <i>{misspells ?? replacement}</i>
      {misspells && `, but ${why}`}
    </span>
  );
}

const COLUMNS: Column<UnknownWord>[] = [
  { name: "word", value: ({ word }) => word },
  ...COUNTS.map((name) => ({ name, value: (word: UnknownWord) => word[name], isCount: true })),
  {
    name: "verdict",
    value: ({ verdict }) => verdict,
    show: (word) => (
      <>
        <Badge name={word.verdict} />
        <Meaning {...word} />
      </>
    ),
  },
];

export function WordTable({ words }: { words: readonly UnknownWord[] }): JSX.Element {
  return <Table rows={words} columns={COLUMNS} sortedBy="uses" keyOf={({ word }) => word} />;
}
