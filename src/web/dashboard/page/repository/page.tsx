import type { JSX } from "preact";
import { Badge, Quoting } from "../../../components/finding.js";
import { accountPath, type Frame, type Posted, type RepositoryView } from "../../data.js";
import { DecisionList } from "../decisions/list.js";
import { Layout } from "../layout.js";
import { onGitHub, repositoryPath } from "../links.js";
import { useLive } from "../live.js";
import { Explanation, toneOf } from "../outcome.js";
import { outbox, useOutbox } from "../sending/outbox.js";
import { Receipts } from "../sending/receipts.js";
import type { Letter } from "../sending/storage.js";
import { When } from "../when.js";
import { Findings } from "./findings.js";

function isBusy({ pending, repository }: RepositoryView): boolean {
  return pending.length > 0 || repository.outcome === "new" || repository.outcome === "waiting";
}

/** This browser's requests that the server had not seen when it gave the page's data. */
function unlistedRequests({ pending, receipts }: RepositoryView, letters: readonly Letter[]): Posted[] {
  const listed = new Set([...pending, ...receipts].map(({ requestId }) => requestId));
  return letters
    .filter(({ stage, posted }) => (stage === "unsent" || stage === "sent") && !listed.has(posted.requestId))
    .map(({ posted }) => posted);
}

export function RepositoryPage({ first }: { first: Frame & RepositoryView }): JSX.Element {
  const { page, problem } = useLive(first, isBusy);
  const path = repositoryPath(page, page.repository.name);
  const sending = unlistedRequests(
    page,
    useOutbox().letters.filter((letter) => letter.path === path),
  );
  const { account, repository, outcome, readOnly } = page;
  const { name, pull, scannedAt } = repository;
  const asked = [...page.pending, ...sending];
  const isRescanning = asked.some(({ action }) => action === "rescan");
  const doing = asked.every(({ action }) => action === "rescan") ? "Scanning…" : "Applying decisions…";
  return (
    <Layout page={page} problem={problem}>
      <div class="title">
        <h1>
          <a class="parent" href={accountPath(page.base, account)}>
            {account}
          </a>{" "}
          / {name}
        </h1>
        <p class="buttons">
          {!readOnly && (
            <button
              type="button"
              class="button"
              aria-disabled={isRescanning}
              onClick={() => isRescanning || outbox.send(path, { action: "rescan" }, "Asked for a scan")}
            >
              Rescan
            </button>
          )}
          {pull === undefined ? (
            <a class="button" href={onGitHub(page, name)}>
              See it on GitHub
            </a>
          ) : (
            <a class="button primary" href={onGitHub(page, name, "pull", pull)}>
              Pull request #{pull}
            </a>
          )}
        </p>
      </div>
      <div class={`card callout outcome ${toneOf(repository.outcome, outcome)}`}>
        <Badge name={outcome.label} tone="" />
        <Explanation outcome={outcome} detail={repository.detail} />
        <p class="reason progress" role="status">
          {asked.length > 0
            ? doing
            : scannedAt && (
                <>
                  Scanned <When at={scannedAt} />
                </>
              )}
        </p>
      </div>
      {page.reading.length > 0 && (
        <p class="note reading">
          <Quoting text={page.reading.join(" ")} Tag="code" />
        </p>
      )}
      {readOnly && <p class="note">{readOnly}</p>}
      <Findings page={page} asked={[...page.pending.filter(({ isShown }) => !isShown), ...sending]} />
      <DecisionList where={page} decisions={page.decisions} isWhole={false} />
      <Receipts receipts={page.receipts} />
    </Layout>
  );
}
