import type { JSX } from "preact";
import type { ReportFinding } from "../report/data.js";
import { withShortAddresses } from "./text.js";

export function Badge({ name, tone = name }: { name: string; tone?: string }): JSX.Element {
  return <span class={`badge ${tone}`}>{name}</span>;
}

export function Change({ word, replacement }: { word: string; replacement: string }): JSX.Element {
  return (
    <>
      <del>{word}</del>
      <ins>{replacement}</ins>
    </>
  );
}

/** Text in which what stands between backticks is set apart. */
export function Quoting({ text, Tag }: { text: string; Tag: "code" | "i" }): JSX.Element {
  return <>{text.split(/`([^`]+)`/).map((part, at) => (at % 2 === 1 ? <Tag key={at}>{part}</Tag> : part))}</>;
}

export function Sentence(finding: Pick<ReportFinding, "before" | "word" | "replacement" | "after">): JSX.Element {
  return (
    <p class="sentence">
      <Quoting text={withShortAddresses(finding.before)} Tag="code" />
      <Change {...finding} />
      <Quoting text={withShortAddresses(finding.after)} Tag="code" />
    </p>
  );
}

export function Reason({ finding, isExample }: { finding: ReportFinding; isExample?: boolean }): JSX.Element {
  const { reason, alternatives } = finding;
  return (
    <span class="reason">
      {isExample && "for example, "}
      <Quoting text={reason} Tag="i" />
      {alternatives.length > 0 && ` · or ${alternatives.join(", ")}`}
    </span>
  );
}

export function Place({ finding, label }: { finding: ReportFinding; label: string }): JSX.Element {
  return (
    <li class="place">
      <span class="where">{label}</span>
      <div>
        <Sentence {...finding} />
        <Reason finding={finding} />
      </div>
      <span class="tags">
        <span class="rule">{finding.rule}</span>
        <Badge name={finding.action} />
      </span>
    </li>
  );
}
