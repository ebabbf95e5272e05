// What only a job that was cut short, or a rare story, leaves in a state of format 1 or 2.
import { expect, it } from "vitest";
import { DecisionLog } from "../../src/pull-request/decisions/log.js";
import { ignoredWords, unsaved } from "../../src/pull-request/decisions/resolve.js";
import { totalsByDay } from "../../src/pull-request/decisions/totals.js";
import { digest } from "../../src/pull-request/identity.js";
import { readState } from "../../src/pull-request/state.js";
import { convertRepository } from "../../src/store/format-3/old-state.js";

function convert(old: object, { ignored = [], days = [], everywhere = new Map() } = {}) {
  const { entries, state } = convertRepository(
    { id: 7, state: { version: 1, ...old }, ignored, listed: [], days },
    everywhere,
  );
  return { state: readState(JSON.parse(JSON.stringify(state))), decisions: new DecisionLog(entries), everywhere };
}

it("makes the changes to the ignored words that still waited with their answer", () => {
  const changes = [
    { change: "add", org: false, words: ["teh"] },
    { change: "remove", org: false, words: ["adn"] },
    { change: "add", org: true, words: ["hte"] },
  ];
  const origins = { "--org hte": { via: "command", who: "admin", at: 5 } };
  const { decisions, everywhere, state } = convert({ answers: [{ key: "k", changes }], origins }, { ignored: ["adn"] });
  expect([ignoredWords(decisions, false), state.answers]).toEqual([["teh"], [{ key: "k" }]]);
  expect([...everywhere]).toEqual([["hte", { ...origins["--org hte"], repository: 7 }]]);
});

it("does not save a word whose pull request was closed", () => {
  const declined = { [digest("saved", "teh")]: { by: "close", pull: 1 } };
  const { decisions } = convert({ savedWords: ["Teh", "Adn"], declined });
  expect(unsaved(decisions).map(({ subject }) => subject)).toEqual([{ kind: "word", word: "Adn" }]);
});

it("keeps the history, without the refusals that were counted again and again", () => {
  const days = [
    { day: 0, proposed: 5, merged: 3, declined: 1 },
    { day: 86_400_000, proposed: 3, merged: 0, declined: 3 },
  ];
  const records = convert({ declined: { abc: { by: "tick", pull: 2 } } }, { days });
  expect(totalsByDay(records, 7)).toEqual([days[0]]);
  records.decisions.takeBack(records.decisions.standing("refuse"), {});
  expect(totalsByDay(records, 7)).toEqual([{ day: 0, proposed: 4, merged: 3, declined: 0 }]);
});
