// Each act does one thing on the fake GitHub or the dashboard, and the same in the reference. It gives false if it cannot.

import type { Pull } from "../../support/github/pull.js";
import type { Repository } from "../../support/github/repository.js";
import type { Random } from "../../support/random.js";
import type { Visitor } from "../../support/sign-in.js";
import { DECISIONS, DOCS } from "../../web/scene.js";
import { CHANGELOG, type Decision, nameOf, type Place, type Reference, SLIPS, type Word } from "./reference.js";

export interface Stage {
  reference: Reference;
  repo: Repository;
  random: Random;
  writer: Visitor;
  /** The last merge's places, for as long as their text is as it left it. */
  revertible: Place[];
}

type Act = (stage: Stage) => unknown;

const WORDS = Object.keys(SLIPS) as Word[];
const FOLDERS = ["docs", "archive"];

const anyOf = <T>(random: Random, items: T[]): T | undefined => random.shuffle(items)[0];
const pagesOf = ({ places }: Reference) => [...new Set(places.map(({ path }) => path))];
const push = ({ repo, reference }: Stage, path: string, more = {}) =>
  repo.push({ [path]: reference.text(path), ...more });
/** A command on a merged pull request would also ask for its fixes to be put back. */
const unmerged = (repo: Repository): Pull | undefined =>
  repo.openPulls[0] ?? repo.pulls.findLast((pull) => !pull.merged);

export function boxLine(pull: Pull, word: Word, isFix: boolean) {
  return pull.boxes.find(({ text }) => text.includes(`~~${word}~~`) && text.includes("box f") === isFix);
}

export function rowName({ kind, word, sentence }) {
  return `${kind} ${word}${sentence ? ` ${/\d+/.exec(sentence.before)}` : ""}`;
}

export function write(stage: Stage) {
  const { reference, random } = stage;
  const fresh = `${random.pick(FOLDERS)}/new-${reference.places.length}.md`;
  const path = random.pick([CHANGELOG, fresh, ...pagesOf(reference)]);
  const line = 2 * reference.places.filter((each) => each.path === path).length + 1;
  const place = {
    number: 10 + reference.places.length,
    word: random.pick(WORDS),
    path,
    line,
    isFixed: false,
    tail: "",
  };
  reference.places.push(place);
  push(stage, path);
  return `write ${place.word} ${place.number} in ${path}`;
}

function rename(stage: Stage) {
  const { reference, random, repo } = stage;
  const from = anyOf(
    random,
    pagesOf(reference).filter((path) => path !== CHANGELOG),
  );
  if (!from) return false;
  const to = `${random.pick(FOLDERS)}/moved-${repo.tip()?.slice(0, 6)}.md`;
  stage.revertible = stage.revertible.filter(({ path }) => path !== from);
  for (const place of reference.places) if (place.path === from) place.path = to;
  push(stage, to, { [from]: null });
  return `rename ${from} to ${to}`;
}

function reword(stage: Stage) {
  const place = anyOf(stage.random, stage.reference.typos);
  if (!place) return false;
  place.tail = place.tail ? "" : " these days";
  push(stage, place.path);
  return `reword ${place.number}`;
}

function toggle({ reference, repo, random }: Stage) {
  const [pull] = repo.openPulls;
  const box = pull && anyOf(random, reference.boxes(pull.number));
  if (!box) return false;
  const { word, isFix, ticked, wanted } = box;
  pull[ticked ? "untick" : "tick"](boxLine(pull, word, isFix).text);
  if (isFix && ticked) reference.decisions.push({ kind: "declined", word, untickedIn: pull.number });
  else if (isFix) reference.takeBack((each) => each.word === word && each.untickedIn !== undefined);
  else if (!ticked) reference.decisions.push({ kind: "accepted", word });
  else
    reference.takeBack(
      (each) => each.kind === "accepted" && each.word === word && (!each.place || wanted.includes(each.place)),
    );
  return `${ticked ? "untick" : "tick"} the ${isFix ? "fix" : "suggestion"} of ${word}`;
}

/** A command, and what it does to the reference. */
function command(choose: (stage: Stage, pull: Pull) => [string, () => unknown]): Act {
  return (stage) => {
    const pull = unmerged(stage.repo);
    if (!pull) return false;
    const [text, follow] = choose(stage, pull);
    pull.comment(text, { by: stage.random.pick(["writer", "admin"]) });
    follow();
    return `${text} on #${pull.number}`;
  };
}

const ignore = command(({ reference, random }) => {
  const word = random.pick(WORDS);
  return [`/ignore ${word}`, () => reference.decisions.push({ kind: "ignored", word })];
});

const unignore = command(({ reference, random }) => {
  const word = random.pick(WORDS);
  const kind = reference.decisions.some((each) => nameOf(each) === `ignored ${word}`) ? "ignored" : "declined";
  return [`/unignore ${word}`, () => reference.takeBack((each) => each.kind === kind && each.word === word)];
});

const exclusion = command(({ reference }) =>
  reference.decisions.some(({ kind }) => kind === "excluded")
    ? ["/unignore archive/", () => reference.takeBack(({ kind }) => kind === "excluded")]
    : ["/exclude archive/", () => reference.decisions.push({ kind: "excluded", word: "archive" })],
);

const snooze = command(({ reference }, { number }) => [
  reference.isSnoozed ? "/unignore" : "/snooze 2 weeks",
  () => {
    const { isSnoozed } = reference;
    reference.takeBack((each) => each.kind === "snoozed" || each.closed === number);
    if (!isSnoozed) reference.decisions.push({ kind: "snoozed", word: "" });
  },
]);

async function post({ writer }: Stage, body: object) {
  const response = await writer.post(DOCS, body);
  if (response.status !== 202) throw new Error(`${JSON.stringify(body)}: ${await response.text()}`);
}

async function click(stage: Stage) {
  const { reference, random, writer } = stage;
  const place = anyOf(
    random,
    reference.typos.filter((each) => reference.standing(each) !== "hidden"),
  );
  if (!place) return false;
  const { word } = place;
  const latest = reference.refusals(place).at(-1) ?? reference.acceptances(place).at(-1);
  const action = random.pick([
    ...(reference.standing(place) === "open" ? ["accept", "accept"] : []),
    ...(reference.standing(place) === "refused" ? [] : ["refuse"]),
    ...(latest ? ["reconsider"] : []),
  ]);
  const isWide = action !== "reconsider" && random.chance(0.2);
  const fixes = (await writer.read(DOCS)).findings.filter(
    ({ path, line }) => path === place.path && line === place.line,
  );
  await post(stage, { action, fixes, isWide });
  const decided: Decision = {
    kind: action === "accept" ? "accepted" : "declined",
    word,
    place: isWide ? undefined : place,
  };
  if (action === "reconsider") reference.takeBack((each) => nameOf(each) === nameOf(latest));
  else reference.decisions.push(action === "refuse" && isWide ? { kind: "ignored", word } : decided);
  return `click ${action}${isWide ? " all" : ""} on ${word} ${place.number}`;
}

async function undo(stage: Stage) {
  const row = anyOf(
    stage.random,
    (await stage.writer.read(DECISIONS)).decisions.sort((a, b) => rowName(a).localeCompare(rowName(b))),
  );
  if (!row) return false;
  await post(stage, { action: "undo", id: row.id });
  stage.reference.takeBack((each) => nameOf(each) === rowName(row));
  return `undo ${rowName(row)}`;
}

function close({ reference, repo }: Stage) {
  const [pull] = repo.openPulls;
  if (!pull) return false;
  for (const place of reference.inDiff)
    reference.decisions.push({ kind: "declined", word: place.word, place, closed: pull.number });
  pull.close();
  return `close #${pull.number}`;
}

function reopen({ reference, repo }: Stage) {
  const pull = repo.pulls.at(-1);
  if (pull?.state !== "closed" || pull.merged || !repo.tip(pull.head)) return false;
  pull.reopen();
  reference.takeBack((each) => each.kind === "snoozed" || each.closed === pull.number);
  return `reopen #${pull.number}`;
}

function merge(stage: Stage) {
  const { reference, repo, random } = stage;
  const [pull] = repo.openPulls;
  if (!pull) return false;
  stage.revertible = reference.inDiff;
  reference.merged += stage.revertible.length;
  for (const place of stage.revertible) Object.assign(place, { isFixed: true, isProposed: false, wasReverted: false });
  pull.merge({ method: random.pick(["merge", "squash"] as const) });
  return `merge #${pull.number}`;
}

function revert(stage: Stage) {
  const place = stage.revertible.pop();
  if (!place) return false;
  Object.assign(place, { isFixed: false, wasReverted: true });
  stage.reference.decisions.push({ kind: "declined", word: place.word, place });
  push(stage, place.path);
  return `revert ${place.word} ${place.number}`;
}

export const ACTS: Act[] = [
  ...[
    write,
    write,
    write,
    rename,
    rename,
    reword,
    toggle,
    toggle,
    toggle,
    click,
    click,
    click,
    click,
    undo,
    undo,
    undo,
  ],
  ...[ignore, unignore, unignore, exclusion, snooze, close, reopen, reopen, merge, revert, revert],
];
