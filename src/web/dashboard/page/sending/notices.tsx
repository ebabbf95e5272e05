import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { count, number } from "../../../components/text.js";
import type { Refusal } from "../api.js";
import { focusRow } from "../keys.js";
import { outbox, useOutbox } from "./outbox.js";
import { Said } from "./receipts.js";
import type { Letter } from "./storage.js";

const MOST_NAMED = 3;
const STAGES: Record<Letter["stage"], string> = {
  unsent: "Sending…",
  sent: "Applying…",
  listed: "Applying…",
  done: "Done",
  failed: "",
};

function Notice(props: { tone: string; children: ComponentChildren; onDismiss?(): void }): JSX.Element {
  const { tone, children, onDismiss } = props;
  return (
    <div class={`card callout notice ${tone}`} role={tone === "merged" ? undefined : "alert"}>
      {children}
      {onDismiss && (
        <button type="button" class="dismiss" aria-label="Dismiss" aria-keyshortcuts="Escape" onClick={onDismiss}>
          ×
        </button>
      )}
    </div>
  );
}

function Names({ letters }: { letters: readonly Letter[] }): JSX.Element {
  const more = letters.length - MOST_NAMED;
  const names = letters.slice(0, MOST_NAMED).map(({ name }) => name);
  return <span class="reason names">{[...names, ...(more > 0 ? [`and ${number(more)} more`] : [])].join("; ")}</span>;
}

/** One for each thing that the server said, however many requests it said it of. */
function Remarks(): JSX.Element {
  const groups = new Map<string, { remark: string; isFailure: boolean; letters: Letter[] }>();
  for (const letter of outbox.letters) {
    for (const remark of letter.remarks) {
      const isFailure = letter.stage === "failed";
      const group = groups.get(`${isFailure} ${remark}`) ?? { remark, isFailure, letters: [] };
      groups.set(`${isFailure} ${remark}`, group);
      group.letters.push(letter);
    }
  }
  const notices = [...groups].map(([key, { remark, isFailure, letters }]) => (
    <Notice key={key} tone={isFailure ? "trouble" : "review"} onDismiss={() => outbox.dismiss(letters, remark)}>
      <p>
        {isFailure && <b>Not done. </b>}
        <Said text={remark} /> <Names letters={letters} />
      </p>
    </Notice>
  ));
  return <>{notices}</>;
}

function Unsent({ hindrance }: { hindrance: Refusal }): JSX.Element {
  const { unsent } = outbox;
  return (
    <Notice tone="trouble">
      <p>
        <b>{count(unsent.length, "decision is", "decisions are")} not sent yet.</b> {hindrance.message} This browser
        keeps trying. <Names letters={unsent} />
      </p>
      <button type="button" class="button small" onClick={() => outbox.giveUp()}>
        Give up
      </button>
    </Notice>
  );
}

/** The latest request by name. Its button takes back only that one, while the key goes on to those before it. */
function Confirmation(): JSX.Element {
  const [dismissed, setDismissed] = useState<Letter>();
  const latest = outbox.letters.findLast(({ isEarlier }) => !isEarlier);
  const isShown = latest && latest !== dismissed && latest.stage !== "failed";
  const target = outbox.letters.findLast((letter) => outbox.mayReverse(letter));
  const takeBack = (letter: Letter): void => {
    outbox.reverse(letter);
    if (letter.row) focusRow(letter.row);
  };
  return (
    <div role="log" aria-label="Your latest request">
      {isShown && (
        <Notice tone="merged" onDismiss={() => setDismissed(latest)}>
          <p>{latest.name}</p>
          <span class="reason" aria-hidden="true">
            {STAGES[latest.stage]}
          </span>
          {target === latest && (
            <button type="button" class="button small" aria-keyshortcuts="z" onClick={() => takeBack(latest)}>
              Take back
            </button>
          )}
        </Notice>
      )}
      {target && <button type="button" hidden data-key="z" onClick={() => takeBack(target)} />}
    </div>
  );
}

/** All that the page has to tell, at the foot of the window. */
export function Notices({ problem, onDismiss }: { problem?: Refusal; onDismiss(): void }): JSX.Element {
  const { hindrance, unsent } = useOutbox();
  const [dismissed, setDismissed] = useState<Refusal>();
  const [lost, setLost] = useState(outbox.lost);
  const isHindered = hindrance && unsent.length > 0;
  const dismissProblem = (): void => {
    setDismissed(problem);
    onDismiss();
  };
  return (
    <div class="tray">
      {lost > 0 && (
        <Notice tone="trouble" onDismiss={() => setLost(0)}>
          <p>
            {count(lost, "decision")} may not have arrived before your sign-in or your access ended. The list of
            decisions has all that did.
          </p>
        </Notice>
      )}
      {problem && problem !== dismissed && problem.message !== (isHindered && hindrance.message) && (
        <Notice tone="trouble" onDismiss={dismissProblem}>
          <p>{problem.message}</p>
        </Notice>
      )}
      {isHindered && <Unsent hindrance={hindrance} />}
      <Remarks />
      <Confirmation />
    </div>
  );
}
