import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Badge, Change, Quoting, Sentence } from "../../../components/finding.js";
import { ROW, usePaging } from "../../../components/paging.js";
import { count, countOf } from "../../../components/text.js";
import type { Row } from "./foresee.js";
import { allows, type Choice, type Group, rowKey, standingOf } from "./rows.js";

const PLACES_AT_FIRST = 10;
const BUTTONS: [choice: Choice, name: string, key: string][] = [
  ["reconsider", "Undo", "u"],
  ["accept", "Accept", "a"],
  ["refuse", "Refuse", "r"],
];

export interface Actions {
  /** Unset for someone who may only read. */
  choose?(choice: Choice, rows: Group, isWide: boolean): void;
  linkTo(row: Row): string;
}

/** `shown`: a search or a filter hides other places of the word, which must then be left as they are. */
type Reach = "place" | "shown" | "everywhere";

/** The button cannot be pressed again, so the focus moves to its row. */
function keepFocus(button: HTMLElement): void {
  const row = button.closest<HTMLElement>(ROW) ?? button.closest(".word")?.querySelector<HTMLElement>(ROW);
  row?.focus({ preventScroll: true });
}

/** Each keeps its room while it is not on offer, so that no other slides under the pointer. */
function Buttons({ rows, reach, choose }: Pick<Actions, "choose"> & { rows: Group; reach: Reach }): JSX.Element {
  const [{ word, isIgnorable }] = rows;
  const buttons = BUTTONS.flatMap(([choice, name, key]) => {
    const chosen = rows.filter((row) => allows(row, choice));
    const ignores = reach === "everywhere" && choice === "refuse" && isIgnorable;
    if (!choose || (reach !== "place" && rows.length === 1 && !ignores)) return [];
    // An undo takes back the whole of a decision, whatever is shown.
    const all = reach === "shown" && choice !== "reconsider" ? "those shown" : "all";
    const label = ignores ? "Ignore the word" : reach === "place" ? name : `${name} ${all}`;
    return (
      <button
        key={choice}
        type="button"
        class={`button small ${choice}`}
        data-key={key}
        aria-disabled={chosen.length === 0}
        aria-label={`${label}: ${word}`}
        aria-keyshortcuts={reach === "place" ? key : `Shift+${key}`}
        title={ignores ? "Leave it alone in this repository, as /ignore does" : undefined}
        onClick={(event) => {
          keepFocus(event.currentTarget);
          if (chosen.length > 0) choose(choice, chosen as Group, reach === "everywhere");
        }}
      >
        {label}
      </button>
    );
  });
  return <span class="buttons">{buttons}</span>;
}

function Finding({ row, choose, linkTo }: Actions & { row: Row }): JSX.Element {
  const [name, tone] = standingOf(row);
  const { before, word, after, path, line, reason } = row;
  const link = linkTo(row);
  // Every key draws the list again, and this is most of it.
  const text = useMemo(
    () => (
      <div>
        <Sentence {...row} />
        <a class="where" href={link}>
          {path}:{line}
        </a>
        {reason && (
          <span class="reason">
            {" · "}
            <Quoting text={reason} Tag="i" />
          </span>
        )}
      </div>
    ),
    [before, word, after, link, reason],
  );
  return (
    <li class={`finding is-${row.standing}`} data-row={rowKey(row)} tabIndex={-1} aria-busy={row.isPending}>
      {text}
      <Badge name={name} tone={tone} />
      <Buttons rows={[row]} reach="place" choose={choose} />
    </li>
  );
}

/** One change with its places. `others` is how many places of its word a search or a filter hides. */
export function Word(props: Actions & { rows: Group; others: number; isWhole: boolean; query: string }): JSX.Element {
  const { rows, others, isWhole, query, ...actions } = props;
  const { shown, more } = usePaging(rows, PLACES_AT_FIRST, query);
  const files = count(new Set(rows.map(({ path }) => path)).size, "file");
  const places = countOf(rows.length, rows.length + others, "place");
  return (
    <div class="word">
      <div class="word-heading">
        <h3>{rows[0].rule === "whitespace" ? "Stray white space" : <Change {...rows[0]} />}</h3>
        <span class="tally">{others > 0 ? `${places} shown` : rows.length > 1 && `${places} in ${files}`}</span>
        <Buttons rows={rows} reach={isWhole ? "everywhere" : "shown"} choose={actions.choose} />
      </div>
      <ul>
        {shown.map((row) => (
          <Finding key={rowKey(row)} row={row} {...actions} />
        ))}
      </ul>
      {more}
    </div>
  );
}
