import type { ComponentChildren, JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import type { DecisionKind } from "../../../../pull-request/review/types.js";
import { Filter, Search } from "../../../components/controls.js";
import { Badge, Change } from "../../../components/finding.js";
import { type Column, Table } from "../../../components/table.js";
import { countOf, matcher } from "../../../components/text.js";
import type { DecisionRow } from "../../data.js";
import { Listing } from "../layout.js";
import { decisionsPath, onGitHub, repositoryPath, type Where } from "../links.js";
import type { Live } from "../live.js";
import { moment, When } from "../when.js";

const KINDS: Record<DecisionKind, [name: string, tone: string]> = {
  ignored: ["Ignored word", "accepted"],
  "ignored-everywhere": ["Ignored everywhere", "accepted"],
  declined: ["Declined fix", "trouble"],
  accepted: ["Accepted suggestion", "merged"],
  correction: ["Correction", "suggest"],
  excluded: ["Excluded path", "accepted"],
  snoozed: ["Snooze", "working"],
};
const WAYS: Record<string, string> = {
  tick: "a box in",
  close: "closing",
  revert: "a revert",
  command: "a command in",
  dashboard: "the dashboard",
};

const keyOf = ({ repository, id }: DecisionRow): string => `${repository} ${id}`;

function What({ word, replacement, among, path, until }: DecisionRow): JSX.Element {
  const limits = [among && `in “${among}”`, path && `in one place of ${path}`, until && `until ${moment(until)}`];
  return (
    <>
      {replacement === undefined ? <b>{word}</b> : <Change word={word} replacement={replacement} />}{" "}
      <span class="reason limits">{limits.filter(Boolean).join(", ")}</span>
    </>
  );
}

function Who({ who, alsoBy }: DecisionRow): JSX.Element {
  return (
    <>
      {who ?? <span class="reason">unknown</span>}
      {alsoBy && <span class="reason">, then {alsoBy.join(", ")}</span>}
    </>
  );
}

function How({ where, row }: { where: Where; row: DecisionRow }): JSX.Element {
  const { via, pull, repository } = row;
  const hasPull = pull !== undefined && repository !== undefined && via !== "dashboard";
  return (
    <span class="reason">
      {via ? WAYS[via] : "unknown"} {hasPull && <a href={onGitHub(where, repository, "pull", pull)}>#{pull}</a>}
    </span>
  );
}

function columnsFor(
  where: Where,
  showsRepository: boolean,
  undo: (row: DecisionRow) => ComponentChildren,
): Column<DecisionRow>[] {
  const repository: Column<DecisionRow> = {
    name: "repository",
    value: (row) => row.repository ?? "",
    show: (row) => row.repository && <a href={repositoryPath(where, row.repository)}>{row.repository}</a>,
  };
  return [
    { name: "word", value: ({ word }) => word.toLowerCase(), show: (row) => <What {...row} /> },
    {
      name: "decision",
      value: ({ kind }) => kind,
      show: ({ kind }) => <Badge name={KINDS[kind][0]} tone={KINDS[kind][1]} />,
    },
    ...(showsRepository ? [repository] : []),
    { name: "who", value: ({ who }) => who ?? "", show: (row) => <Who {...row} /> },
    { name: "through", value: ({ via }) => via ?? "", show: (row) => <How where={where} row={row} /> },
    {
      name: "when",
      value: ({ at }) => at ?? 0,
      show: ({ at }) => <span class="reason">{at ? <When at={at} /> : "unknown"}</span>,
      isCount: true,
    },
    { name: "undo", value: ({ mayUndo }) => Number(mayUndo), show: undo, isCount: true },
  ];
}

interface Props extends Pick<Live<unknown>, "send" | "sending"> {
  where: Where;
  decisions: readonly DecisionRow[];
  /** Whether it lists a whole account's, as its page's main list. */
  isWhole: boolean;
}

export function DecisionList({ where, decisions, isWhole, send, sending }: Props): JSX.Element {
  const [search, setSearch] = useState("");
  const [kind, setKind] = useState("");
  const holder = useRef<HTMLDivElement>(null);
  const asked = useRef(new WeakMap<object, string>()).current;
  const rows = useMemo(() => {
    const matches = matcher(search);
    return decisions.filter(
      (row) =>
        (!kind || KINDS[row.kind][0] === kind) &&
        matches(row.word, row.replacement ?? "", row.repository ?? "", row.who ?? ""),
    );
  }, [decisions, search, kind]);

  const undo = (row: DecisionRow, button: HTMLElement): void => {
    // Its row is about to go, and would take the focus with it.
    const buttons = [...(holder.current?.querySelectorAll<HTMLElement>("td button") ?? [])];
    const at = buttons.indexOf(button);
    (buttons[at + 1] ?? buttons[at - 1] ?? holder.current)?.focus({ preventScroll: true });
    const posted = { action: "undo", id: row.id } as const;
    asked.set(posted, keyOf(row));
    send(
      posted,
      row.kind === "ignored-everywhere" ? decisionsPath(where) : repositoryPath(where, row.repository ?? ""),
    );
  };
  const showUndo = (row: DecisionRow): ComponentChildren => {
    if (row.isUndoing || sending.some((posted) => asked.get(posted) === keyOf(row)))
      return <span class="reason">Undoing…</span>;
    if (!row.mayUndo)
      return <span class="reason">{row.kind === "ignored-everywhere" ? "admins only" : "read only"}</span>;
    return (
      <button
        type="button"
        class="button small"
        aria-label={`Undo: ${KINDS[row.kind][0]}, ${row.word}`}
        onClick={(event) => undo(row, event.currentTarget)}
      >
        Undo
      </button>
    );
  };

  return (
    <div ref={holder} tabIndex={-1} class="holder">
      <Listing
        title={isWhole ? "What people decided" : "Decisions"}
        tally={countOf(rows.length, decisions.length, "decision")}
        empty={decisions.length === 0 && "Nothing has been ignored, declined, accepted or corrected."}
        matches={rows.length}
        controls={
          <>
            <Search hint="Search decisions" isMain={isWhole} value={search} onChange={setSearch} />
            <Filter
              label="Decision"
              values={decisions.map((row) => KINDS[row.kind][0])}
              value={kind}
              onChange={setKind}
            />
          </>
        }
      >
        <Table
          class="stacking decisions"
          rows={rows}
          columns={columnsFor(where, isWhole, showUndo)}
          sortedBy="when"
          rowsAtFirst={15}
          keyOf={keyOf}
        />
      </Listing>
    </div>
  );
}
