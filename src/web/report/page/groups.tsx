import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { groupBy } from "../../../text/group-by.js";
import { Badge, Change, Place, Reason } from "../../components/finding.js";
import { usePaging } from "../../components/paging.js";
import { count } from "../../components/text.js";
import type { ReportFinding } from "../data.js";

type Members = [ReportFinding, ...ReportFinding[]];

interface Grouping {
  keyOf(finding: ReportFinding): string;
  labelOf(finding: ReportFinding): string;
  Heading(props: { members: Members }): JSX.Element;
  startsOpen: boolean;
  groupsAtFirst: number;
}

const PLACES_AT_FIRST = 20;

export const BY_WORD: Grouping = {
  keyOf: ({ word, replacement }) => `${word}\n${replacement}`.toLowerCase(),
  labelOf: ({ path, line, column }) => `${path}:${line}:${column}`,
  startsOpen: false,
  groupsAtFirst: 40,
  Heading({ members }): JSX.Element {
    const files = new Set(members.map(({ path }) => path)).size;
    const actions = [...new Set(members.map(({ action }) => action))].sort();
    const first = members.find(({ action }) => action === actions[0]) ?? members[0];
    return (
      <>
        <span class="name">
          <Change {...first} />
        </span>
        <Reason finding={first} isExample={members.some(({ reason }) => reason !== first.reason)} />
        <span class="tally">
          {count(members.length, "place")} in {count(files, "file")}
        </span>
        <span class="tags">
          {actions.map((action) => (
            <Badge key={action} name={action} />
          ))}
        </span>
      </>
    );
  },
};

export const BY_FILE: Grouping = {
  keyOf: ({ path }) => path,
  labelOf: ({ line, column }) => `${line}:${column}`,
  startsOpen: true,
  groupsAtFirst: 15,
  Heading: ({ members }) => (
    <>
      <span class="name path">{members[0].path}</span>
      <span class="tally">{count(members.length, "finding")}</span>
    </>
  ),
};

/** The largest group first. */
function largestFirst(findings: readonly ReportFinding[], { keyOf }: Grouping): [string, Members][] {
  return [...groupBy(findings, keyOf)].sort((a, b) => b[1].length - a[1].length);
}

function Group({ members, grouping }: { members: Members; grouping: Grouping }): JSX.Element {
  const [isOpen, setOpen] = useState(grouping.startsOpen);
  const { shown, more } = usePaging(members, PLACES_AT_FIRST);
  return (
    <details class="group" open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <grouping.Heading members={members} />
      </summary>
      <ul>
        {isOpen && shown.map((finding, at) => <Place key={at} finding={finding} label={grouping.labelOf(finding)} />)}
      </ul>
      {more}
    </details>
  );
}

export function Groups({ findings, grouping }: { findings: ReportFinding[]; grouping: Grouping }): JSX.Element {
  const groups = useMemo(() => largestFirst(findings, grouping), [findings, grouping]);
  const { shown, more } = usePaging(groups, grouping.groupsAtFirst);
  return (
    <>
      {shown.map(([key, members]) => (
        <Group key={key} members={members} grouping={grouping} />
      ))}
      {more}
    </>
  );
}
