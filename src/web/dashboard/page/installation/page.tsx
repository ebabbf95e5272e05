import type { JSX } from "preact";
import { Figure, Legend } from "../../../components/figure.js";
import { count, number } from "../../../components/text.js";
import { Total } from "../../../components/total.js";
import { type Frame, type InstallationView, needsAttention } from "../../data.js";
import { Layout } from "../layout.js";
import { useLive } from "../live.js";
import { moment } from "../when.js";
import { historyChart, SERIES } from "./history.js";
import { Repositories } from "./repositories.js";

function sum<T>(items: readonly T[], valueIn: (item: T) => number): number {
  return items.reduce((total, item) => total + valueIn(item), 0);
}

function countScanning({ repositories, stop }: Frame & InstallationView): number {
  if (stop) return 0;
  return repositories.filter(({ outcome }) => outcome === "new" || outcome === "waiting").length;
}

function Totals({ repositories, outcomes, days }: InstallationView): JSX.Element {
  const pulls = repositories.filter(({ pull }) => pull !== undefined).length;
  const fixes = sum(repositories, (each) => each.fixes);
  const suggestions = sum(repositories, (each) => each.suggestions);
  const suggesting = repositories.filter((each) => each.suggestions > 0).length;
  const troubled = repositories.filter(({ outcome }) => outcomes[outcome]?.urgency === "trouble").length;
  const needy = repositories.filter((row) => needsAttention(row, outcomes[row.outcome])).length;
  const inTrouble = troubled > 0 ? `, ${number(troubled)} in trouble` : "";
  return (
    <dl class="totals">
      <Total
        tone={troubled > 0 ? "trouble" : needy > 0 ? "review" : "working"}
        value={needy}
        label="Need attention"
        note={`of ${count(repositories.length, "repository", "repositories")}${inTrouble}`}
      />
      <Total
        tone="proposed"
        value={pulls}
        label="Open pull requests"
        note={`${count(fixes, "sure fix", "sure fixes")} found in all`}
      />
      <Total
        tone="suggest"
        value={suggestions}
        label="Suggestions"
        note={`in ${count(suggesting, "repository", "repositories")}`}
      />
      <Total
        tone="merged"
        value={sum(days, ({ merged }) => merged)}
        label="Fixes merged"
        note={`and ${number(sum(days, ({ declined }) => declined))} declined`}
      />
    </dl>
  );
}

function History({ days }: Pick<InstallationView, "days">): JSX.Element {
  const [proposed, merged, declined] = (["proposed", "merged", "declined"] as const).map((name) =>
    number(sum(days, (day) => day[name])),
  );
  return (
    <section class="history">
      <div class="heading">
        <h2>What proofpull did</h2>
        {days.length > 0 && <Legend names={SERIES} />}
      </div>
      {days.length === 0 ? (
        <p class="card empty">No fix has been proposed, merged or declined yet.</p>
      ) : (
        <Figure title="Fixes over time" chart={historyChart} data={days}>
          {proposed} proposed, {merged} merged and {declined} declined. Each place counts once.
        </Figure>
      )}
    </section>
  );
}

export function InstallationPage({ first }: { first: Frame & InstallationView }): JSX.Element {
  const { page, problem } = useLive(first, (each) => countScanning(each) > 0);
  const scanning = countScanning(page);
  return (
    <Layout page={page} problem={problem}>
      <div class="title">
        <h1>
          <span class="misspelt">Typos</span> in {page.account}
        </h1>
      </div>
      {page.pausedUntil && (
        <p class="card callout suggest">
          GitHub's rate limit has paused all work here until {moment(page.pausedUntil)}.
        </p>
      )}
      {scanning > 0 && (
        <p class="card callout proposed">
          The first scan is under way, with {count(scanning, "repository", "repositories")} to go. This page follows it.
        </p>
      )}
      <Totals {...page} />
      <History days={page.days} />
      <Repositories page={page} />
    </Layout>
  );
}
