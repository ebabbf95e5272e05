import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { useAddress } from "../../components/address.js";
import { Filter, Search, Tabs } from "../../components/controls.js";
import { countOf, matcher } from "../../components/text.js";
import type { ReportData, ReportFinding, UnknownWord } from "../data.js";
import { BY_FILE, BY_WORD, Groups } from "./groups.js";
import { WordTable } from "./word-table.js";

const GROUPINGS = new Map([
  ["By word", BY_WORD],
  ["By file", BY_FILE],
]);
const VIEWS = [...GROUPINGS.keys(), "Unknown words"];

type Query = Record<"search" | "rule" | "action" | "verdict", string>;

/** All that its row shows. */
function textsOf({
  path,
  line,
  column,
  before,
  word,
  after,
  replacement,
  alternatives,
  reason,
}: ReportFinding): string[] {
  return [`${path}:${line}:${column}`, before + word + after, reason, replacement, ...alternatives];
}

function chosenFindings(findings: readonly ReportFinding[], { search, rule, action }: Query): ReportFinding[] {
  const matches = matcher(search);
  return findings
    .filter((each) => (!rule || each.rule === rule) && (!action || each.action === action))
    .filter((each) => matches(...textsOf(each)));
}

function chosenWords(words: readonly UnknownWord[], { search, verdict }: Query): UnknownWord[] {
  const matches = matcher(search);
  return words.filter((each) => (!verdict || each.verdict === verdict) && matches(each.word, each.replacement ?? ""));
}

export function Explorer({ data }: { data: ReportData }): JSX.Element {
  const tab = useAddress("view");
  const view = VIEWS.includes(tab.value) ? tab.value : "By word";
  const [search, rule] = [useAddress("q"), useAddress("rule")];
  const [action, verdict] = [useAddress("action"), useAddress("verdict")];
  const query = { search: search.value, rule: rule.value, action: action.value, verdict: verdict.value };
  const findings = useMemo(() => chosenFindings(data.findings, query), [data, ...Object.values(query)]);
  const words = useMemo(() => chosenWords(data.unknownWords, query), [data, ...Object.values(query)]);
  const grouping = GROUPINGS.get(view);
  const [chosen, all, noun] = grouping
    ? [findings.length, data.findings.length, "finding"]
    : [words.length, data.unknownWords.length, "word"];
  return (
    <section>
      <div class="heading">
        <h2>Findings</h2>
        <p role="status">{countOf(chosen, all, noun)}</p>
      </div>
      <div class="card">
        <div class="toolbar">
          <Tabs names={VIEWS} panel="results" value={view} onChange={tab.onChange} />
          <Search hint={grouping ? "Search words, sentences and paths" : "Search words"} {...search} />
          {grouping ? (
            <>
              <Filter label="Rule" values={data.findings.map(({ rule }) => rule)} {...rule} />
              <Filter label="Action" values={data.findings.map(({ action }) => action)} {...action} />
            </>
          ) : (
            <Filter label="Verdict" values={data.unknownWords.map(({ verdict }) => verdict)} {...verdict} />
          )}
        </div>
        <div id="results" role="tabpanel" aria-label={view} class={grouping === BY_FILE ? "by-file" : undefined}>
          {chosen === 0 && <p class="empty">{all === 0 ? `There are no ${noun}s to show.` : "Nothing matches."}</p>}
          {chosen > 0 &&
            (grouping ? <Groups key={view} findings={findings} grouping={grouping} /> : <WordTable words={words} />)}
        </div>
      </div>
    </section>
  );
}
