import type { JSX } from "preact";
import type { ReceiptRow } from "../../data.js";
import { When } from "../when.js";
import { outbox, useOutbox } from "./outbox.js";

const CODE_SPAN = /(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/;

/** A sentence that was written for GitHub, whose code spans may have fences of any length. */
export function Said({ text }: { text: string }): JSX.Element {
  const parts = text.replaceAll("\u200b", "").split(CODE_SPAN);
  return <>{parts.map((part, at) => [part, undefined, <code key={at}>{part.trim()}</code>][at % 3])}</>;
}

/** What came of this person's latest requests. Those made on this page can be taken back. */
export function Receipts(props: { receipts: readonly ReceiptRow[]; namesRepositories?: boolean }): JSX.Element | null {
  const letters = new Map(useOutbox().letters.map((letter) => [letter.posted.requestId, letter]));
  if (props.receipts.length === 0) return null;
  return (
    <details class="receipts">
      <summary>What came of your latest requests</summary>
      <ul class="card">
        {props.receipts.map(({ requestId, repository, at, done, remarks }) => {
          const letter = letters.get(requestId);
          const mayReverse = letter && outbox.mayReverse(letter);
          return (
            <li key={requestId}>
              <p>
                <Said text={[done ? `You ${done}.` : "Nothing was done.", ...remarks].join(" ")} />
              </p>
              <span class="reason">
                {props.namesRepositories && `${repository} · `}
                <When at={at} />
              </span>
              {letter && !letter.isEarlier && (
                <button
                  type="button"
                  class="button small"
                  aria-label={`Take back: ${letter.name}`}
                  aria-disabled={!mayReverse}
                  onClick={() => mayReverse && outbox.reverse(letter)}
                >
                  Take back
                </button>
              )}
            </li>
          );
        })}
      </ul>
    </details>
  );
}
