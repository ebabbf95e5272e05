import { withReplacement } from "../../proofread/finding.js";
import { excludePaths } from "../commands/exclude.js";
import { refuseFixes } from "../commands/ignore.js";
import { describeFixes } from "../commands/list.js";
import { type Circumstances, Order } from "../commands/order.js";
import type { Target } from "../commands/targets.js";
import { remarkOnWhatStays } from "../commands/unignore.js";
import type { Entry } from "../decisions/entry.js";
import type { Records } from "../decisions/log.js";
import { answerLate } from "../decisions/merges.js";
import { isRefused, resolve } from "../decisions/resolve.js";
import { changeSubject, distinctSubjects, entryKey, placeSubject, wordKey } from "../decisions/subjects.js";
import { pass } from "../decisions/ticks.js";
import { isRiskyPlace, placeIds } from "../identity.js";
import { tooLate } from "../messages.js";
import { clip, plural, quote } from "../quote.js";
import type { Obeyed } from "../state.js";
import { KINDS, LISTED_VERDICTS } from "./decisions.js";
import type { Request } from "./types.js";

const REMEMBERED_NOTES = 20;
const TEXT_CHANGED = "That text has changed since the page was loaded, so nothing was decided.";
const NOTHING_TO_UNDO = "That decision no longer stands, so there was nothing to take back.";

/** A request with who made it, when, and the pull request that was open then. */
export interface SignedRequest {
  request: Request;
  who: string;
  at: number;
  pull?: number;
  /** It may change what holds in the whole installation. */
  isAdmin?: boolean;
}

type FixRequest = Extract<Request, { fixes: unknown }>;
/** What the person did, to follow their name. Undefined if it came to nothing. */
type Done = string | undefined;

function aimedAt(targets: readonly Target[], { fixes }: FixRequest): Target[] {
  const places = new Set(fixes.map(({ place }) => place));
  return targets.filter((fix) => placeIds(fix).some((place) => places.has(place)));
}

function did(verb: string, fixes: readonly Target[], isWide: boolean): Done {
  const [first] = fixes;
  if (!first) return undefined;
  const where = fixes.length > 1 ? plural(fixes.length, "place") : quote(clip(first.path, 100));
  return `${verb} ${describeFixes([first])}${isWide ? "" : ` in ${where}`}`;
}

function refuse(order: Order, request: FixRequest): Done {
  const { state, decisions, answer } = order;
  const found = aimedAt(order.found, request);
  // The page may be older than a merge.
  const merged = state.merges.map((merge) => ({ merge, fixes: aimedAt(order.mergedFixes([merge]), request) }));
  const present = new Set(found.map(({ place }) => place));
  const isGone = ({ place }: Target): boolean => !present.has(place);
  const targets = [...found, ...merged.flatMap(({ fixes }) => fixes).filter(isGone)];
  refuseFixes(order, targets, !request.isWide);
  // What a command says of its scope, the button's name has said.
  answer.remarks = [];
  for (const { merge, fixes } of merged) {
    const late = answerLate(
      state,
      merge,
      fixes.filter(isGone).filter((fix) => isRefused(fix, decisions)),
    );
    if (late.length > 0) answer.remarks.push(tooLate(late, `#${merge.pull}`));
  }
  return did("refused", targets, request.isWide);
}

function accept(order: Order, request: FixRequest): Done {
  const asked = new Map(request.fixes.map((fix) => [fix.place, fix.replacement]));
  const subjects = order.circumstances.findings.flatMap((finding) => {
    const replacement = placeIds(finding).flatMap((place) => asked.get(place) ?? [])[0];
    if (replacement === undefined) return [];
    // What the person saw, which a judge may have reworded since the scan.
    const seen = { ...withReplacement(finding, replacement), place: finding.place };
    // Another person's refusal may have come first, and only a place's own yes outranks that.
    const isWide = request.isWide && !isRefused(finding, order.decisions);
    return isWide ? changeSubject(seen, isRiskyPlace(finding)) : placeSubject(seen);
  });
  for (const subject of distinctSubjects("accept", subjects)) order.decide({ verdict: "accept", subject });
  return did("accepted", aimedAt(order.found, request), request.isWide);
}

/** Takes back these entries and no others. A suggestion that was accepted does not then come back as a fix. */
function withdraw(order: Order, entries: readonly Entry[]): Entry[] {
  const { decisions, origin, circumstances } = order;
  const ours = new Set(entries.filter(({ isEverywhere }) => !isEverywhere || circumstances.isAdmin));
  const covered = order.found
    .map((fix) => resolve(fix, decisions))
    .filter(({ refusals, acceptances }) => [...refusals, ...acceptances].some((entry) => ours.has(entry)));
  const taken = order.takeBack([...ours]);
  const ended = taken.filter(({ verdict }) => verdict === "ignore" || verdict === "exclude");
  order.takeBack(decisions.about("save", ended.map(entryKey)));
  const unaccepted = covered.filter(({ acceptances }) => acceptances.some((entry) => ours.has(entry)));
  pass(
    decisions,
    unaccepted.map(({ fix }) => placeSubject(fix)),
    origin,
  );
  const freed = covered
    .filter(({ acceptances }) => !acceptances.some((entry) => ours.has(entry)))
    .map(({ fix }) => fix);
  remarkOnWhatStays(order, taken, freed);
  order.warnIfIgnoredByOrg([...new Set(freed.map(({ word }) => word))]);
  order.wanted.push(...freed);
  return taken;
}

/** Takes back the latest decision about each place, which brings back the one before it. */
function reconsider(order: Order, request: FixRequest): Done {
  const { decisions } = order;
  const targets = aimedAt(order.found, request);
  const latest = targets.flatMap((fix) => {
    const { refusals, acceptances } = resolve(fix, decisions);
    const last = refusals.findLast(({ isEverywhere }) => !isEverywhere) ?? acceptances.at(-1);
    return last ? decisions.alike(last) : [];
  });
  if (withdraw(order, latest).length > 0) return did("took back a decision about", targets, true);
  if (targets.length > 0) order.answer.remarks.push(NOTHING_TO_UNDO);
  return undefined;
}

function undo(order: Order, { decision: { kind, word, key } }: Request & { action: "undo" }): Done {
  const isEverywhere = kind === "ignored-everywhere";
  const verdict = LISTED_VERDICTS.find((each) => KINDS[each] === kind) ?? "ignore";
  const entries = order.decisions.about(verdict, [key ?? wordKey(word)]);
  const taken = withdraw(
    order,
    entries.filter((entry) => Boolean(entry.isEverywhere) === isEverywhere),
  );
  if (taken.length === 0) return undefined;
  return kind === "snoozed" ? "ended the snooze" : `took back a decision about ${quote(clip(word, 64))}`;
}

/** Leaves the log as if the person's earlier request had not been made. */
function reverse(order: Order, key: string): Done {
  const { decisions, origin, circumstances } = order;
  const made = decisions.all.filter((entry) => entry.origin.request === key && entry.origin.who === origin.who);
  const standing = made.filter((entry) => entry.verdict !== "take-back" && decisions.alike(entry).includes(entry));
  const taken = withdraw(order, standing);
  const restored = made
    .flatMap(({ undoes }) => decisions.get(undoes) ?? [])
    .filter((entry) => (!entry.isEverywhere || circumstances.isAdmin) && decisions.alike(entry).length === 0);
  for (const entry of restored) decisions.add(entry);
  return taken.length + restored.length > 0 ? "took their last decision back" : undefined;
}

function carryOut(order: Order, request: Request): Done {
  switch (request.action) {
    case "rescan":
      order.state.restricted = undefined;
      return "asked for a scan";
    case "exclude":
      excludePaths(order, [request.path], request.save === true);
      return `excluded ${quote(clip(request.path, 100))}`;
    case "undo":
      return undo(order, request);
    case "reverse":
      return reverse(order, request.request);
    case "accept":
      order.wanted.push(...aimedAt(order.found, request));
      return accept(order, request);
    default:
      return (request.action === "refuse" ? refuse : reconsider)(order, request);
  }
}

/** Decides as a tick or a command would, and says what came of it. */
export function obeyRequest(
  records: Records,
  { request, who, at, pull, key }: SignedRequest & { key: string },
  circumstances: Circumstances,
): Obeyed {
  const { state, decisions } = records;
  const order = new Order(records, { via: "dashboard", who, at, pull, request: key }, circumstances);
  const first = decisions.unsaved.length;
  const done = carryOut(order, request);
  const { remarks } = order.answer;
  if (!done && remarks.length === 0) remarks.push("fixes" in request ? TEXT_CHANGED : NOTHING_TO_UNDO);
  const added = decisions.unsaved.slice(first);
  // A word that is ignored everywhere may come from a private repository, so this one's pull request does not name it.
  if (done && added.length > 0 && !added.some(({ isEverywhere }) => isEverywhere))
    state.notes = [...(state.notes ?? []), { text: `${quote(who)} ${done}` }].slice(-REMEMBERED_NOTES);
  const wants = order.wanted.map(({ place }) => place);
  return { key, who, at, done, remarks: [...new Set(remarks)], wants, saves: order.answer.saves };
}
