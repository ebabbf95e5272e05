import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { DecisionKind } from "../../../../pull-request/review/types.js";
import { useAddress } from "../../../components/address.js";
import { Filter, Search } from "../../../components/controls.js";
import { Badge, Change } from "../../../components/finding.js";
import { type Column, Table } from "../../../components/table.js";
import { countOf, matcher } from "../../../components/text.js";
import type { DecisionRow } from "../../data.js";
import { type Kept, useKept } from "../kept.js";
import { KeyHelp } from "../keys.js";
import { Listing } from "../layout.js";
import { decisionsPath, onGitHub, repositoryPath, type Where } from "../links.js";
import { nameOf } from "../sending/names.js";
import { outbox, useOutbox } from "../sending/outbox.js";
import { moment, shortMoment, When } from "../when.js";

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

type Row = Kept<DecisionRow>;

const keyOf = ({ repository, id }: DecisionRow): string => `${repository} ${id}`;

function limitsOf({ word, among, path, sentence, until }: DecisionRow): string {
  const words = sentence ? `${sentence.before} ${word} ${sentence.after}`.trim() : among;
  const limits = [words && `in “${words}”`, path && `in one place of ${path}`, until && `until ${moment(until)}`];
  return limits.filter(Boolean).join(", ");
}

function shownIn(row: DecisionRow, showsRepository: boolean): string[] {
  const { word, replacement, kind, repository, who, alsoBy = [], via, pull, at } = row;
  const origin = [who, ...alsoBy, via && WAYS[via], pull && via !== "dashboard" && `#${pull}`, at && shortMoment(at)];
  const texts = [word, replacement, limitsOf(row), KINDS[kind][0], showsRepository && repository, ...origin];
  return texts.filter((text) => typeof text === "string");
}

function What(row: DecisionRow): JSX.Element {
  const { word, replacement } = row;
  return (
    <>
      {replacement === undefined ? (
        <b>{word || "Every pull request"}</b>
      ) : (
        <Change word={word} replacement={replacement} />
      )}{" "}
      <span class="reason limits">{limitsOf(row)}</span>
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

function columnsFor(where: Where, showsRepository: boolean): Column<Row>[] {
  const repository: Column<Row> = {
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
    {
      name: "undo",
      value: ({ mayUndo }) => Number(mayUndo),
      show: (row) => <Undo where={where} row={row} />,
      isCount: true,
    },
  ];
}

interface Props {
  where: Where;
  decisions: readonly DecisionRow[];
  /** Whether it lists a whole account's, as its page's main list. */
  isWhole: boolean;
  /** Whether only the newest are given. */
  hasMore?: boolean;
}

/** One that is undone keeps its row, unless it has been restored, which gives it another id. */
function useRows({ decisions, hasMore }: Props): Row[] {
  const kept = useKept(decisions, keyOf);
  return useMemo(() => {
    if (kept.length === decisions.length) return kept;
    const essence = ({ kind, word, repository, path, sentence, at }: Row): string =>
      JSON.stringify([kind, word, repository, path, sentence, at]);
    const standing = new Set(decisions.map(essence));
    // Among the newest alone, one may have gone only because a newer one came.
    const isUndone = (row: Row): boolean => !hasMore || outbox.letters.some((letter) => letter.row === keyOf(row));
    return kept.filter((row) => !row.isGone || (isUndone(row) && !standing.has(essence(row))));
  }, [kept]);
}

/** The button stays where it is once it is pressed, so that a second press and the focus land on nothing else. */
function Undo({ where, row }: { where: Where; row: Row }): JSX.Element {
  const { kind, id, repository = "", mayUndo, isGone } = row;
  if (!mayUndo) return <span class="reason">{kind === "ignored-everywhere" ? "admins only" : "read only"}</span>;
  const isAsked = outbox.letters.some(
    ({ posted, stage }) => posted.action === "undo" && posted.id === id && (stage === "unsent" || stage === "sent"),
  );
  const label = isGone ? "Undone" : row.isUndoing || isAsked ? "Undoing…" : "Undo";
  const name = [KINDS[kind][0], row.word].filter(Boolean).join(", ");
  const path = kind === "ignored-everywhere" ? decisionsPath(where) : repositoryPath(where, repository);
  const undone = `Undid the ${KINDS[kind][0].toLowerCase()} ${row.word && nameOf(row)}`.trim();
  return (
    <button
      type="button"
      class={isGone ? "button small gone" : "button small"}
      data-key="u"
      aria-label={`${label}: ${name}`}
      aria-disabled={label !== "Undo"}
      onClick={() => label === "Undo" && outbox.send(path, { action: "undo", id }, undone, keyOf(row))}
    >
      {label}
    </button>
  );
}

export function DecisionList(props: Props): JSX.Element {
  const { where, decisions, isWhole } = props;
  useOutbox();
  const [search, kind] = [useAddress(isWhole ? "q" : "decided"), useAddress("decision")];
  const all = useRows(props);
  const rows = useMemo(() => {
    const matches = matcher(search.value);
    const ofKind = all.filter((row) => !kind.value || KINDS[row.kind][0] === kind.value);
    return search.value ? ofKind.filter((row) => matches(...shownIn(row, isWhole))) : ofKind;
  }, [all, search.value, kind.value]);
  return (
    <Listing
      title={isWhole ? "What people decided" : "Decisions"}
      tally={countOf(rows.filter(({ isGone }) => !isGone).length, decisions.length, "decision")}
      empty={all.length === 0 && "Nothing has been ignored, declined, accepted or corrected."}
      matches={rows.length}
      controls={
        <>
          <Search hint="Search decisions" isMain={isWhole} {...search} />
          <Filter label="Decision" values={decisions.map((row) => KINDS[row.kind][0])} {...kind} />
          {isWhole && <KeyHelp keys={decisions.some(({ mayUndo }) => mayUndo) ? [["u", "undo"]] : []} />}
        </>
      }
    >
      <Table
        class="stacking decisions"
        rows={rows}
        columns={columnsFor(where, isWhole)}
        sortedBy="when"
        rowsAtFirst={15}
        query={`${search.value}\n${kind.value}`}
        keyOf={keyOf}
      />
    </Listing>
  );
}
