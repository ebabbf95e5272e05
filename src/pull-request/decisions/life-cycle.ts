import { isWithdrawn, readBoxes, readSignature } from "../body/markers.js";
import { isFixBox } from "../identity.js";
import { CLOSED } from "../messages.js";
import type { Pull } from "../pull.js";
import type { BodyEdit, PullRecord, State } from "../state.js";
import { say } from "./answers.js";
import type { Entry, Origin, Subject } from "./entry.js";
import type { DecisionLog, Records } from "./log.js";
import { buildOf, followMerged, recordMerge } from "./merges.js";
import { fixesIn } from "./placed-fix.js";
import { placeSubject } from "./subjects.js";
import { boxRecord, passOverBox, recordTicks } from "./ticks.js";
import { noteOffered } from "./totals.js";

/** A bot closes what nobody has looked at, which is no verdict on the fixes. */
const BOT_CLOSE_MS = 30 * 24 * 3_600_000;

/** What closed a pull request. An `accident` is the deletion of a branch, which is nobody's verdict either. */
export interface Closing {
  by: "person" | "bot" | "accident";
  /** Whether it has only just happened, rather than come to light after a reinstall. */
  isNews: boolean;
  login?: string;
}

/** What deliveries and GitHub's history add to a pull request as it is now. */
export interface Witnessed {
  closing?: Closing;
  /** Oldest first. */
  edits: readonly BodyEdit[];
}

type Status = State["pulls"][number];

export function newRecord(number: number): PullRecord {
  return { number, boxes: {}, replaced: [], edits: [], done: [] };
}

/** What closing a pull request has declined. */
export function declinedByClosing(decisions: DecisionLog, number: number): Entry[] {
  return decisions.standing("refuse").filter(({ origin }) => origin.via === "close" && origin.pull === number);
}

function termsOfClose(pull: Pull, closing: Closing | undefined): { origin: Origin; until: number | undefined } {
  const at = pull.closedAt ?? pull.updatedAt;
  const origin = { via: "close", who: closing?.login, at, pull: pull.number } as const;
  return { origin, until: closing?.by === "bot" ? at + BOT_CLOSE_MS : undefined };
}

/** A close declines the places that the pull request held, and no others. */
function recordClose({ state, decisions }: Records, { boxes }: PullRecord, pull: Pull, closing?: Closing): void {
  const build = buildOf(state, pull);
  const held = fixesIn(build?.files ?? []).filter(({ box }) => boxes[box]?.ticked !== false);
  noteOffered(state, held, pull.createdAt);
  const inDiff = new Set(held.map(({ place }) => place));
  // A suggestion may have been ticked just before.
  const ticked = Object.values(boxes).flatMap((box) => (box.ticked ? (box.places ?? []) : []));
  const places = ticked.filter((each) => each.kind === "place" && !inDiff.has(each.place));
  const subjects: Subject[] = build
    ? [...held.map(placeSubject), ...places, ...build.saved.map((id) => ({ kind: "entry", id }) as const)]
    : Object.entries(boxes).flatMap(([id, { ticked }]) => (ticked ? { kind: "box", id } : []));
  for (const subject of subjects) decisions.add({ verdict: "refuse", subject, ...termsOfClose(pull, closing) });
}

/** It may also have been reopened and closed again, by someone else, between two looks. */
function recordCloser({ state, decisions }: Records, pull: Pull, closing: Closing): void {
  const terms = termsOfClose(pull, closing);
  const declined = declinedByClosing(decisions, pull.number);
  for (const entry of declined) if (entry.until !== terms.until) decisions.restate(entry, [terms]);
  // A close under an older release declined more than that text says.
  if (closing.by === "person" && closing.isNews && !declined.some(({ isMigrated }) => isMigrated))
    say(state, pull.number, "closed", CLOSED);
}

/** Whether a pull request has been closed since we last looked, and not by us. */
export function isNewlyClosed(state: State, pull: Pull): boolean {
  return pull.status === "closed" && (state.pulls[pull.number] ?? "open") === "open" && !isWithdrawn(pull.body);
}

function statusOf(state: State, pull: Pull, isAccident: boolean): Status {
  if (pull.status !== "closed") return pull.status;
  // One that was closed already must have been reopened before its branch was deleted.
  return !isAccident && (isNewlyClosed(state, pull) || state.pulls[pull.number] === "closed") ? "closed" : "withdrawn";
}

function recordFor(state: State, pull: Pull): PullRecord {
  const { latest } = state;
  if (latest?.number === pull.number) return latest;
  const record = newRecord(pull.number);
  const isNew = !(pull.number in state.pulls);
  if (!isNew) record.done = ["labels", "reviewers"];
  if (pull.status === "open" || (isNew && pull.number > (latest?.number ?? 0))) state.latest = record;
  return record;
}

/** Takes up a write of ours that took effect although its answer never came. */
function confirmWrite(state: State, record: PullRecord, pull: Pull): void {
  const { writing } = state;
  const signature = readSignature(pull.body);
  const isThatPull = writing?.pull === undefined ? !(pull.number in state.pulls) : writing.pull === pull.number;
  if (writing && isThatPull && signature === writing.signature && signature !== record.signature) {
    Object.assign(record, { signature, boxes: writing.boxes, build: writing.build });
    state.writing = undefined;
  }
  record.signature ??= signature;
}

function recordChange(records: Records, pull: Pull, status: Status, { closing, edits }: Witnessed): void {
  const { state, decisions } = records;
  const { number, updatedAt } = pull;
  const record = recordFor(state, pull);
  confirmWrite(state, record, pull);
  for (const id of readBoxes(pull.body).keys()) boxRecord(record, id);
  const reopening = { via: "reopen", at: updatedAt, pull: number } as const;
  if (state.pulls[number] === "closed") decisions.takeBack(declinedByClosing(decisions, number), reopening);
  if (status === "open" && (state.pulls[number] ?? "open") !== "open")
    decisions.takeBack(decisions.standing("snooze"), reopening);
  recordTicks(decisions, record, pull, edits);
  if (status === "closed") recordClose(records, record, pull, closing);
  if (status === "merged") recordMerge(records, record, pull);
  if (status === "closed" || status === "merged") {
    const origin = { ...termsOfClose(pull, closing).origin, ...(status === "merged" && { via: "merge" as const }) };
    for (const [id, { ticked }] of Object.entries(record.boxes))
      if (!ticked && !isFixBox(id)) passOverBox(decisions, record, id, origin);
  }
  state.pulls[number] = status;
  state.lastOpenedAt = Math.max(state.lastOpenedAt ?? 0, pull.createdAt);
}

/** Brings the records up to date with our pull requests as GitHub shows them, oldest first. */
export function recordPulls(records: Records, pulls: readonly Pull[], witness: (pull: Pull) => Witnessed): void {
  const { state } = records;
  const openLast = pulls.toSorted((a, b) => Number(a.status === "open") - Number(b.status === "open"));
  for (const pull of openLast) {
    const witnessed = witness(pull);
    const { closing } = witnessed;
    const status = statusOf(state, pull, closing?.by === "accident");
    const takesTicks = status === "open" || (status === "withdrawn" && state.latest?.number === pull.number);
    if (status !== state.pulls[pull.number] || takesTicks) recordChange(records, pull, status, witnessed);
    else if (status === "merged") followMerged(records, pull, witnessed.edits);
    if (status === "closed" && closing && closing.by !== "accident") recordCloser(records, pull, closing);
  }
}
