import type { JSX } from "preact";
import type { ReportFinding } from "../data.js";

export function Badge({ name }: { name: string }): JSX.Element {
  return <span class={`badge ${name}`}>{name}</span>;
}

export function Change({ word, replacement }: { word: string; replacement: string }): JSX.Element {
  return (
    <>
      <del>{word}</del>
      <ins>{replacement}</ins>
    </>
  );
}

/** A reason has its words in backticks. */
export function Reason({ finding }: { finding: ReportFinding }): JSX.Element {
  const { reason, alternatives } = finding;
  return (
    <span class="reason">
      {reason.split("`").map((part, index) => (index % 2 === 1 ? <i key={index}>{part}</i> : part))}
      {alternatives.length > 0 && ` · or ${alternatives.join(", ")}`}
    </span>
  );
}

export function Place({ finding, label }: { finding: ReportFinding; label: string }): JSX.Element {
  return (
    <li class="place">
      <span class="where">{label}</span>
      <div>
        <p class="sentence">
          {finding.before}
          <Change {...finding} />
          {finding.after}
        </p>
        <Reason finding={finding} />
      </div>
      <span class="tags">
        <span class="rule">{finding.rule}</span>
        <Badge name={finding.action} />
      </span>
    </li>
  );
}
