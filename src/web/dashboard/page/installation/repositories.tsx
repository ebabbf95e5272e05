import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { useAddress } from "../../../components/address.js";
import { Filter, Search } from "../../../components/controls.js";
import { Badge } from "../../../components/finding.js";
import { type Column, Table } from "../../../components/table.js";
import { count, countOf, matcher, number } from "../../../components/text.js";
import type { Frame, InstallationView, OutcomeText, RepositoryRow, Urgency } from "../../data.js";
import { KeyHelp } from "../keys.js";
import { Listing } from "../layout.js";
import { onGitHub, repositoryPath, type Where } from "../links.js";
import { Explanation, toneOf } from "../outcome.js";
import { When } from "../when.js";

const URGENCIES: readonly Urgency[] = ["trouble", "review", "working", "settled"];
const SAID_BY_LABEL = ["pull-request-open", "clean", "fork", "archived", "empty"];

type Row = RepositoryRow & { text: OutcomeText };

/** Suggestions wait for a person whatever the outcome is, but an open pull request waits more. */
function rankOf({ text, suggestions, pull }: Row): number {
  const rank = Math.min(URGENCIES.indexOf(text.urgency), suggestions > 0 ? URGENCIES.indexOf("review") : Infinity);
  return 2 * rank + Number(pull === undefined);
}

function textOf({ fixes, suggestions, remedy }: RepositoryRow, text: OutcomeText): OutcomeText {
  const waiting =
    fixes === 0 && suggestions > 0 ? ` ${count(suggestions, "suggestion waits", "suggestions wait")}.` : "";
  return { ...text, cause: text.cause + waiting, remedy: remedy ?? text.remedy };
}

function isExplained({ detail, outcome }: Row): boolean {
  return Boolean(detail) || !SAID_BY_LABEL.includes(outcome);
}

function shownIn(row: Row): string[] {
  const { name, text, detail = "", pull } = row;
  const explanation = isExplained(row) ? [text.cause, text.remedy ?? "", detail] : [];
  return [name, row.private ? "private" : "", text.label, ...explanation, pull === undefined ? "" : `#${pull}`];
}

function countColumn(name: "fixes" | "suggestions"): Column<Row> {
  return { name, value: (row) => row[name], show: (row) => row[name] > 0 && number(row[name]), isCount: true };
}

function columnsFor(where: Where): Column<Row>[] {
  return [
    {
      name: "repository",
      value: ({ name }) => name.toLowerCase(),
      show: (row) => (
        <>
          <a href={repositoryPath(where, row.name)}>{row.name}</a> {row.private && <span class="reason">private</span>}
        </>
      ),
    },
    {
      name: "outcome",
      value: rankOf,
      show: (row) => (
        <div class={`outcome ${toneOf(row.outcome, row.text)}`}>
          <Badge name={row.text.label} tone="" />
          {isExplained(row) && <Explanation outcome={row.text} detail={row.detail} />}
        </div>
      ),
    },
    countColumn("fixes"),
    countColumn("suggestions"),
    {
      name: "pull request",
      value: ({ pull }) => pull ?? 0,
      show: ({ name, pull }) => pull !== undefined && <a href={onGitHub(where, name, "pull", pull)}>#{pull}</a>,
      isCount: true,
    },
    {
      name: "scanned",
      value: ({ scannedAt }) => scannedAt ?? 0,
      show: ({ scannedAt }) => <span class="reason">{scannedAt ? <When at={scannedAt} /> : "never"}</span>,
      isCount: true,
    },
  ];
}

export function Repositories({ page }: { page: Frame & InstallationView }): JSX.Element {
  const [search, label] = [useAddress("q"), useAddress("outcome")];
  const all = useMemo(
    () =>
      page.repositories
        .map((row): Row => ({ ...row, text: textOf(row, page.outcomes[row.outcome] as OutcomeText) }))
        .sort((a, b) => b.fixes + b.suggestions - a.fixes - a.suggestions || (a.name < b.name ? -1 : 1)),
    [page],
  );
  const rows = useMemo(() => {
    const matches = matcher(search.value);
    return all.filter((row) => (!label.value || row.text.label === label.value) && matches(...shownIn(row)));
  }, [all, search.value, label.value]);
  return (
    <Listing
      title="Repositories"
      tally={countOf(rows.length, all.length, "repository", "repositories")}
      empty={
        all.length === 0 && "The App has no repository here that you have access to. An owner chooses them on GitHub."
      }
      matches={rows.length}
      controls={
        <>
          <Search hint="Search repositories" {...search} />
          <Filter label="Outcome" values={all.map(({ text }) => text.label)} {...label} />
          <KeyHelp keys={[["Enter", "open"]]} />
        </>
      }
    >
      <Table
        class="stacking repositories"
        rows={rows}
        columns={columnsFor(page)}
        sortedBy="outcome"
        query={`${search.value}\n${label.value}`}
        keyOf={({ name }) => name}
      />
    </Listing>
  );
}
