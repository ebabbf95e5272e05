import type { JSX } from "preact";
import { Badge } from "../../components/finding.js";
import { count } from "../../components/text.js";
import { type AccountState, type AccountsView, accountPath, type Frame } from "../data.js";
import { Layout } from "./layout.js";
import { useLive } from "./live.js";

function State({ stop, repositories, needAttention, pulls, suggestions }: AccountState): JSX.Element {
  const waiting = `${count(pulls, "open pull request")} and ${count(suggestions, "suggestion")}`;
  const [name, tone] = stop
    ? [stop.label, "trouble"]
    : needAttention > 0
      ? [count(needAttention, "needs attention", "need attention"), "review"]
      : ["Nothing waits", "clean"];
  return (
    <>
      <Badge name={name} tone={tone} />
      <span class="reason">{stop?.cause ?? `${waiting} in ${count(repositories, "repository", "repositories")}`}</span>
    </>
  );
}

export function AccountsPage({ first }: { first: Frame & AccountsView }): JSX.Element {
  const { page, problem } = useLive(first, () => false);
  const { base, states, installUrl } = page;
  return (
    <Layout page={page} problem={problem}>
      <div class="title">
        <h1>Your accounts</h1>
        {installUrl && (
          <a class={states.length > 0 ? "button" : "button primary"} href={installUrl}>
            Install the App
          </a>
        )}
      </div>
      {states.length === 0 && (
        <p class="card empty">
          The App is not installed on any repository that you have access to. If you have just installed it, reload this
          page in a moment.
        </p>
      )}
      <ul class="accounts">
        {states.map((state) => (
          <li key={state.account} class="card" data-row={state.account} tabIndex={-1}>
            <a href={accountPath(base, state.account)}>{state.account}</a>
            <State {...state} />
          </li>
        ))}
      </ul>
    </Layout>
  );
}
