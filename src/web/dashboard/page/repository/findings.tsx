import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { useAddress } from "../../../components/address.js";
import { Filter, Search } from "../../../components/controls.js";
import { usePaging } from "../../../components/paging.js";
import { count, countOf, matcher } from "../../../components/text.js";
import type { Frame, Posted, RepositoryView } from "../../data.js";
import { useKept } from "../kept.js";
import { KeyHelp } from "../keys.js";
import { Listing } from "../layout.js";
import { lineOnGitHub, repositoryPath } from "../links.js";
import { nameOf } from "../sending/names.js";
import { outbox } from "../sending/outbox.js";
import { Exclude } from "./exclude.js";
import { type Asked, type Effect, effectOf, foresee, type Row } from "./foresee.js";
import { foldersOf, type Group, groupByWord, groupKey, isListed, rowKey, shownIn, standingOf } from "./rows.js";
import { type Actions, Word } from "./word.js";

const WORDS_AT_FIRST = 40;
const DECIDING_KEYS: [string, string][] = [
  ["a", "accept"],
  ["r", "refuse"],
  ["u", "undo"],
  ["Shift", "for the whole word"],
  ["z", "take back your last"],
];

type Query = Record<"search" | "state" | "format" | "folder", string>;

function whyEmpty({ commit, repository }: RepositoryView): string {
  if (commit === undefined) return "No scan has listed this repository's findings yet.";
  return ["clean", "declined"].includes(repository.outcome) ? "No typos were found." : "There is nothing to decide.";
}

/** A row that the query has chosen stays until the query changes, whatever is decided about it. */
function useChosen(all: readonly Row[], { search, state, format, folder }: Query): Row[] {
  const chosen = useMemo(() => new Set<string>(), [search, state, format, folder]);
  const matches = matcher(search);
  const fits = (row: Row): boolean =>
    row.standing !== "gone" &&
    (!state || standingOf(row)[0] === state) &&
    (!format || row.format === format) &&
    row.path.startsWith(folder) &&
    (!search || matches(...shownIn(row)));
  return all.filter((row) => chosen.has(rowKey(row)) || (fits(row) && chosen.add(rowKey(row))));
}

function placesByWord(rows: readonly Row[]): (row: Row) => number {
  const counts = new Map<string, number>();
  for (const { word } of rows.filter(isListed))
    counts.set(word.toLowerCase(), (counts.get(word.toLowerCase()) ?? 0) + 1);
  return ({ word }) => counts.get(word.toLowerCase()) ?? 0;
}

/** Says all that a request reaches, which for an undo may be more than it was aimed at. */
function describe(asked: Posted & { isWide: boolean }, [first]: Group, all: readonly Row[]): string {
  const { added, removed } = effectOf(all, asked);
  const reached = new Set([...added, ...removed].map(([place]) => place)).size;
  const where = reached > 1 ? `in ${count(reached, "place")}` : `at ${first.path}:${first.line}`;
  if (added[0]?.[1].verdict === "ignore") return `Ignored the word “${first.word}” in this repository`;
  if (asked.action !== "reconsider")
    return `${asked.action === "accept" ? "Accepted" : "Refused"} ${nameOf(first)} ${where}`;
  const exclusion = removed.find(([, { verdict }]) => verdict === "exclude")?.[1].key.replace("path ", "");
  return exclusion ? `Undid the exclusion of ${exclusion}` : `Undid the decision about ${nameOf(first)} ${where}`;
}

/** `asked` is what has been asked for that the page's findings do not show yet. */
export function Findings({ page, asked }: { page: Frame & RepositoryView; asked: Asked[] }): JSX.Element {
  const [search, state] = [useAddress("q"), useAddress("state")];
  const [format, folder] = [useAddress("format"), useAddress("folder")];
  const query = { search: search.value, state: state.value, format: format.value, folder: folder.value };
  const queryKey = Object.values(query).join("\n");
  const { ranks, effects } = useRef({ ranks: new Map<string, number>(), effects: new Map<string, Effect>() }).current;
  const all = foresee(useKept(page.findings, rowKey), page.hidden, asked, effects);
  const chosen = useChosen(all, query);
  const groups = groupByWord(chosen, ranks);
  const { shown, more } = usePaging(groups, WORDS_AT_FIRST, queryKey);
  const path = repositoryPath(page, page.repository.name);
  const choose: Actions["choose"] = (action, rows, isWide) => {
    const posted = { action, isWide, fixes: rows.map(({ place, replacement }) => ({ place, replacement })) };
    outbox.send(path, posted, describe(posted, rows, all), rowKey(rows[0]));
  };
  const actions: Actions = {
    choose: page.readOnly ? undefined : choose,
    linkTo: (row) => lineOnGitHub(page, page.repository.name, page.commit ?? "", row.path, row.line),
  };
  const listed = all.filter(isListed);
  const [inAll, inChosen] = [placesByWord(all), placesByWord(chosen)];
  // Any of the findings that are not listed might be one that the query hides.
  const mayHideUnlisted = page.unlisted > 0 && queryKey.trim() !== "";
  const formats = listed.flatMap((row) => row.format ?? []);
  const hasFormats = format.value || new Set(all.map((row) => row.format)).size > 1;
  const hasFolders = folder.value || all.some((row) => row.path.includes("/"));
  return (
    <>
      <Listing
        title="Fixes and suggestions"
        tally={countOf(chosen.filter(isListed).length, listed.length, "finding")}
        empty={all.length === 0 && whyEmpty(page)}
        matches={groups.length}
        controls={
          <>
            <Search hint="Search sentences and paths" {...search} />
            <Filter label="State" values={listed.map((row) => standingOf(row)[0])} {...state} />
            {hasFormats && <Filter label="Format" values={formats} {...format} />}
            {hasFolders && <Filter label="Folder" values={listed.flatMap(foldersOf)} isAlphabetical {...folder} />}
            <KeyHelp keys={page.readOnly ? [] : DECIDING_KEYS} />
            {!page.readOnly && folder.value.endsWith("/") && <Exclude path={path} folder={folder.value} rows={all} />}
          </>
        }
      >
        {shown.map((rows) => {
          const others = inAll(rows[0]) - inChosen(rows[0]);
          const reach = { others, isWhole: others === 0 && !mayHideUnlisted };
          return <Word key={groupKey(rows[0])} rows={rows} query={queryKey} {...reach} {...actions} />;
        })}
        {more}
      </Listing>
      {page.unlisted > 0 && (
        <p class="note">Not listed until these are dealt with: {count(page.unlisted, "more finding")}.</p>
      )}
    </>
  );
}
