import { bodyDigest, readBoxes, readTicks } from "../body/markers.js";
import { isFixBox, twinBox } from "../identity.js";
import type { Pull } from "../pull.js";
import type { BodyEdit, BoxRecord, PullRecord } from "../state.js";
import type { Origin, Subject } from "./entry.js";
import type { DecisionLog } from "./log.js";
import { entryKey } from "./subjects.js";

const REMEMBERED_BODIES = 5;
const REMEMBERED_EDITS = 50;

/** A box that we have no record of, as after a reinstall, stands for whatever has its id. */
export function boxRecord(record: PullRecord, id: string): BoxRecord {
  record.boxes[id] ??= { ticked: isFixBox(id), subjects: [{ kind: "key", key: id }] };
  return record.boxes[id];
}

/** Notes that these suggestions were seen and not taken. */
export function pass(decisions: DecisionLog, subjects: readonly Subject[], origin: Origin): void {
  for (const subject of subjects) {
    const entry = { verdict: "pass", subject, origin } as const;
    if (decisions.about("pass", [entryKey(entry)]).length === 0) decisions.add(entry);
  }
}

export function passOverBox(decisions: DecisionLog, { boxes }: PullRecord, id: string, origin: Origin): void {
  const { places = [], subjects = [] } = boxes[id] ?? {};
  // Where the same change was a fix in other places, nothing was said against the change itself.
  const keyOf = (subject: Subject): string => entryKey({ verdict: "refuse", subject });
  const ofFixes = new Set(
    Object.entries(boxes).flatMap(([other, box]) => (isFixBox(other) ? box.subjects.map(keyOf) : [])),
  );
  const changes = twinBox(id) in boxes ? [] : subjects.filter((subject) => !ofFixes.has(keyOf(subject)));
  pass(decisions, [...places, ...changes], origin);
}

function recordTick(decisions: DecisionLog, record: PullRecord, id: string, ticked: boolean, origin: Origin): void {
  const { subjects, keys = [], places = [] } = boxRecord(record, id);
  const verdict = isFixBox(id) ? "refuse" : "accept";
  if (ticked !== isFixBox(id)) {
    for (const subject of subjects) decisions.add({ verdict, subject, origin });
    return;
  }
  const covered = new Set([
    ...[id, ...keys, ...subjects.map((subject) => entryKey({ verdict, subject }))],
    ...places.map((subject) => entryKey({ verdict: "refuse", subject })),
  ]);
  // An acceptance of one place has a key that starts with the place. A tick leaves other ways of refusing alone.
  const earlier = decisions.standing(verdict).filter((entry) => covered.has(entryKey(entry).replace(/:.*/, "")));
  decisions.takeBack(
    earlier.filter((entry) => verdict === "accept" || entry.origin.via === "tick"),
    origin,
  );
  if (verdict === "accept") passOverBox(decisions, record, id, origin);
}

/** The boxes of a body that differ from what was last seen. */
export function newTicks(record: PullRecord, body: string): [id: string, ticked: boolean][] {
  const shown = readTicks(body, record.signature, Object.keys(record.boxes));
  return [...shown].filter(([id, ticked]) => ticked !== (record.boxes[id]?.ticked ?? isFixBox(id)));
}

/** Only a delivery says who ticked a box. `edits` are those of this pull request, oldest first. */
export function originOfTick({ number, updatedAt }: Pull, id: string, edits: readonly BodyEdit[]): Origin {
  const told = edits.findLast(({ toggles }) => toggles.some(([toggled]) => toggled === id));
  return { via: "tick", who: told?.editor, at: told?.at ?? updatedAt, pull: number };
}

/** Records the decisions that a body shows. */
export function recordTicks(decisions: DecisionLog, record: PullRecord, pull: Pull, edits: readonly BodyEdit[]): void {
  for (const [id, ticked] of newTicks(record, pull.body)) {
    recordTick(decisions, record, id, ticked, originOfTick(pull, id, edits));
    boxRecord(record, id).ticked = ticked;
  }
}

/** A tick is often read from the body before its delivery comes to say whose it was. */
export function nameTicker(
  decisions: DecisionLog,
  { number, boxes }: PullRecord,
  { toggles, editor, at }: BodyEdit,
): void {
  for (const [id] of toggles.filter(([id, ticked]) => ticked !== isFixBox(id))) {
    const verdict = isFixBox(id) ? "refuse" : "accept";
    const keys = (boxes[id]?.subjects ?? []).map((subject) => entryKey({ verdict, subject }));
    for (const entry of decisions.about(verdict, keys)) {
      const { via, pull, who } = entry.origin;
      if (via === "tick" && pull === number && !who)
        decisions.restate(entry, [{ origin: { via, pull, who: editor, at } }]);
    }
  }
}

/** Takes an edit by someone without write access as seen, so that it decides nothing and is written over. */
export function disregardEdit(record: PullRecord, edit: BodyEdit, body: string): void {
  const boxes = readBoxes(body);
  for (const [id, ticked] of edit.toggles) {
    if ((boxes.get(id) ?? false) === ticked) boxRecord(record, id).ticked = ticked;
  }
}

export function recordReplacement(record: PullRecord, { body, updatedAt }: Pull): void {
  record.replaced = [{ digest: bodyDigest(body), at: updatedAt }, ...record.replaced].slice(0, REMEMBERED_BODIES);
  record.edits = [];
}

/**
 * GitHub cannot make a body's update conditional, so a tick between our last read and our write is overwritten. Its
 * webhook gives it away: it is an edit of the very body that we replaced. All other edits show in the body itself.
 */
export function recoverTicks(decisions: DecisionLog, record: PullRecord, edits: readonly BodyEdit[]): void {
  const untraced = [...record.edits, ...edits].sort((a, b) => a.at - b.at);
  for (const replaced of record.replaced) {
    for (;;) {
      const next = untraced.findIndex(({ from, at }) => from === replaced.digest && at >= replaced.at);
      const [edit] = next < 0 ? [] : untraced.splice(next, 1);
      if (!edit) break;
      const origin = { via: "tick", who: edit.editor, at: edit.at, pull: record.number } as const;
      for (const [id, ticked] of edit.toggles) recordTick(decisions, record, id, ticked, origin);
      replaced.digest = edit.to;
    }
  }
  record.edits = untraced.slice(-REMEMBERED_EDITS);
}
