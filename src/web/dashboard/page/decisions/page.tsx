import type { JSX } from "preact";
import { count } from "../../../components/text.js";
import type { DecisionsView, Frame } from "../../data.js";
import { Layout } from "../layout.js";
import { useLive } from "../live.js";
import { Receipts } from "../sending/receipts.js";
import { DecisionList } from "./list.js";
import { HouseTerms } from "./terms.js";

export function DecisionsPage({ first }: { first: Frame & DecisionsView }): JSX.Element {
  const { page, problem } = useLive(first, ({ decisions }) => decisions.some(({ isUndoing }) => isUndoing));
  return (
    <Layout page={page} problem={problem}>
      <div class="title">
        <h1>Decisions in {page.account}</h1>
      </div>
      <DecisionList where={page} decisions={page.decisions} isWhole hasMore={page.hasMore} />
      {page.hasMore && <p class="note">These are the newest. Each repository's page lists all of its own.</p>}
      {page.withheld > 0 && (
        <p class="note">
          Not shown: {count(page.withheld, "word")} ignored everywhere, which may come from repositories that you cannot
          see.
        </p>
      )}
      <Receipts receipts={page.receipts} namesRepositories />
      <HouseTerms where={page} />
    </Layout>
  );
}
