import { type Finding, withReplacement } from "../../proofread/finding.js";
import { keyOf } from "../../text/tokens.js";
import { refuseFixes } from "../commands/ignore.js";
import { describeFixes } from "../commands/list.js";
import { type Circumstances, Order } from "../commands/order.js";
import { refusedFixes, takeBack } from "../commands/unignore.js";
import { accept, acceptedKeys, acceptHereKey, retract } from "../decisions/accepted.js";
import { say } from "../decisions/answers.js";
import { declinedKeys, liftDeclines } from "../decisions/declines.js";
import { noteOrigin, subjectsIn } from "../decisions/origins.js";
import { passOverKeys } from "../decisions/passed-over.js";
import { acceptKey, digest, type Fix, placeKey } from "../identity.js";
import { tooLate } from "../messages.js";
import { clip, quote } from "../quote.js";
import type { IgnoreChange, State } from "../state.js";
import type { Request } from "./types.js";

const REMEMBERED_NOTES = 20;

/** A request with who made it, when, and the pull request that was open then. */
export interface SignedRequest {
  request: Request;
  who: string;
  at: number;
  pull?: number;
}

type FixRequest = Extract<Request, { fixes: unknown }>;

/** What the person saw, which a judge may have reworded since the scan. */
function findingsFor({ circumstances }: Order, fixes: FixRequest["fixes"]): Finding[] {
  const asked = new Map(fixes.map((fix) => [fix.place, fix]));
  return circumstances.findings.flatMap((finding) => {
    const fix = asked.get(placeKey(finding));
    return fix ? { ...withReplacement(finding, fix.replacement), action: fix.action } : [];
  });
}

function did(verb: string, fixes: readonly Fix[], isWide = true): string | undefined {
  const [first] = fixes;
  if (!first) return undefined;
  return `${verb} ${describeFixes([first])}${isWide ? "" : ` in ${quote(clip(first.path, 100))}`}`;
}

function refuse(order: Order, { fixes, isWide }: FixRequest): string | undefined {
  const places = new Set(fixes.map(({ place }) => place));
  const { merge, found, state } = order;
  const targets = [...found, ...order.mergedFixes(merge ? [merge] : [])].filter(({ place }) => places.has(place));
  const late = refuseFixes(order, targets, !isWide);
  if (merge && late.length > 0) say(state, merge.pull, `late-${digest([...places])}`, tooLate(late));
  return did("refused", targets, isWide);
}

/** Both take back a refusal. `reconsider` takes back an acceptance where there is no refusal. */
function acceptOrReconsider(order: Order, { action, fixes, isWide }: FixRequest): string | undefined {
  const { state } = order;
  const places = new Set(fixes.map(({ place }) => place));
  const refused = refusedFixes(order).all.filter(({ place }) => places.has(place));
  if (refused.length > 0) takeBack(order, false, [], refused);
  const findings = findingsFor(order, fixes);
  const suggestions = findings.filter((finding) => finding.action === "suggest");
  if (action === "accept") {
    accept(state, suggestions.map(isWide ? acceptKey : acceptHereKey));
    return did("accepted", findings, isWide);
  }
  const accepted = suggestions.filter((finding) => !refused.some(({ place }) => place === placeKey(finding)));
  const keys = accepted.flatMap((finding) => acceptedKeys(state, finding));
  retract(state, keys);
  passOverKeys(state, accepted.map(placeKey));
  return did("took back a decision about", findings);
}

function undo(order: Order, { decision: { kind, word, key = "" } }: Request & { action: "undo" }): string | undefined {
  const { state } = order;
  const refused = refusedFixes(order).all;
  if (kind === "ignored-everywhere") {
    if (order.claim(word, true)) order.changeIgnored("remove", true, [word]);
    // The word may come from a private repository, so this one's pull request does not name it.
    return undefined;
  }
  if (kind === "ignored") {
    const fixes = refused.filter((fix) => keyOf(fix.word) === keyOf(word));
    takeBack(order, false, [word], fixes);
  } else if (kind === "declined") {
    const fixes = refused.filter((fix) => declinedKeys(state, fix).includes(key) && order.claim(fix.place));
    liftDeclines(state, fixes);
    delete state.declined[key];
  } else if (kind === "accepted") {
    const accepted = order.circumstances.findings.filter((finding) => acceptedKeys(state, finding).includes(key));
    retract(state, [key]);
    passOverKeys(state, accepted.map(placeKey));
  } else if (order.claim(word)) state.corrections = state.corrections.filter(([other]) => other !== word);
  return `took back a decision about ${quote(clip(word, 64))}`;
}

function carryOut(order: Order, request: Request): string | undefined {
  if (request.action === "undo") return undo(order, request);
  if (request.action === "refuse") return refuse(order, request);
  if (request.action !== "rescan") return acceptOrReconsider(order, request);
  order.state.restricted = undefined;
  return undefined;
}

/** Decides as a tick or a command would, and gives the changes that are to be made to the ignored words. */
export function obeyRequest(
  state: State,
  { request, who, at, pull }: SignedRequest,
  circumstances: Circumstances,
): IgnoreChange[] {
  const before = subjectsIn(state);
  // Comments are dated in whole seconds, and one in the same second must not pass for earlier.
  const order = new Order(state, { place: "dashboard", id: 0, pull: pull ?? 0, at: at - (at % 1000) }, circumstances);
  const done = carryOut(order, request);
  noteOrigin(state, before, { via: "dashboard", who, at }, order.answer.changes);
  if (done) state.notes = [...(state.notes ?? []), { text: `${quote(who)} ${done}` }].slice(-REMEMBERED_NOTES);
  return order.answer.changes;
}
