import type { JSX } from "preact";
import { count, number } from "../../components/text.js";
import { Total } from "../../components/total.js";
import type { ReportData } from "../data.js";

export function Overview({ data }: { data: ReportData }): JSX.Element {
  const { title, version, files, findings, tiers, reading } = data;
  const fixes = findings.filter(({ action }) => action === "fix").length;
  const accepted = tiers.reduce((sum, { kind, words }) => sum + (kind === "accepted" ? words : 0), 0);
  const wordsRead = tiers.reduce((sum, { uses, words }) => sum + uses * words, 0);
  const clean = files - new Set(findings.map(({ path }) => path)).size;
  return (
    <header>
      <p class="byline">
        <b>proofpull</b> {version} read {count(wordsRead, "word")} of prose in {count(files, "file")}
      </p>
      <h1>
        {findings.length > 0 ? (
          <span class="misspelt">Typos</span>
        ) : wordsRead > 0 ? (
          "No typos"
        ) : (
          "Nothing was proofread"
        )}{" "}
        in {title}
      </h1>
      {reading.length > 0 && <p class="reason reading">{reading.join(" ")}</p>}
      {data.unknownWords.some(({ verdict }) => verdict === "unchecked") && (
        <p class="reason reading">Spelling was not checked, because that rule was off.</p>
      )}
      <dl class="totals">
        <Total tone="fix" value={fixes} label="Sure fixes" note="safe for scan --write" />
        <Total tone="suggest" value={findings.length - fixes} label="Suggestions" note="for a person to decide" />
        <Total tone="accepted" value={accepted} label="Accepted terms" note="unknown, but not typos" />
        <Total tone="clean" value={clean} label="Clean files" note={`of ${number(files)}`} />
      </dl>
    </header>
  );
}
