import { describe, expect, it } from "vitest";
import { RULE_NAMES } from "../../src/proofread/finding.js";
import { correction } from "../../src/proofread/rules/correction.js";
import { PATTERN_RULES } from "../../src/proofread/rules/index.js";
import { whitespace } from "../../src/proofread/rules/whitespace.js";
import { spliceText } from "../../src/text/splice.js";
import { scanned } from "../scan/memory-source.js";
import { MODEL_RULES } from "./model-rules.js";

const RULES = [
  ...MODEL_RULES,
  ...PATTERN_RULES,
  { name: "correction", ...correction },
  { name: "whitespace", ...whitespace },
];
const only = (name) => ({ rules: Object.fromEntries(RULE_NAMES.map((each) => [each, each === name])) });

it("every rule has sentences of both kinds", () => {
  const withBoth = RULES.filter((rule) => Object.keys(rule.mustFlag).length > 0 && rule.mustNotFlag.length > 0);
  expect(new Set(withBoth.map(({ name }) => name))).toEqual(new Set(RULE_NAMES));
});

describe.each(RULES)("$name", ({ name, mustFlag, mustNotFlag, corrections = {} }) => {
  const findings = async (text, options) =>
    (await scanned({ "README.md": text, ".github/proofpull.yml": JSON.stringify({ corrections }) }, options)).findings;

  it.each(Object.entries(mustFlag))("mends %j", async (wrong, right) => {
    const found = await findings(wrong, only(name));
    expect(
      spliceText(
        wrong,
        found.map(({ edit }) => edit),
      ),
    ).toBe(right);
    expect(new Set(found.map(({ action }) => action))).toEqual(new Set([name === "style" ? "suggest" : "fix"]));
    expect(await findings(right, only(name))).toEqual([]);
  });

  it.each(mustNotFlag)("leaves %j", async (text) => {
    expect(await findings(text, only(name))).toEqual([]);
  });

  it("can be switched off", async () => {
    const found = await findings(Object.keys(mustFlag)[0], { rules: { [name]: false } });
    expect(found.filter(({ rule }) => rule === name)).toEqual([]);
  });
});

it("style and white space are off unless asked for", async () => {
  expect((await scanned("Simply press  the button. \n")).findings).toEqual([]);
});

it.each([
  ["Please log in in the morning.", "repeated-word"],
  ["Can a player pass pass marks to the next round?", "repeated-word"],
  ["We check the label an then seal the box.", "article"],
  ["Pick the branch you push to to deploy.", "repeated-word"],
  ["The tools you use use little memory.", "repeated-word"],
  ["Leave the light on on weekends.", "repeated-word"],
  ["Set the flag to on on every host.", "repeated-word"],
  ["The files are owned by root root on disk.", "repeated-word"],
  ["Let a equal b.", "article"],
  ["Press a again to undo.", "article"],
  ["A acquired the lock, so the other waits. A often fails.", "article"],
  ["An Nguyen wrote the guide.", "article"],
  ["If the value is greater then return it.", "wrong-word"],
  ["If there are no more then stop the loop.", "wrong-word"],
  ["If the box is larger then the porter needs help.", "wrong-word"],
  ["It is faster than a van, and than you think.", "wrong-word"],
  ["From then on it's simple.", "wrong-word"],
  ["If your not null constraint fails, stop.", "wrong-word"],
  ["He could of his own accord leave.", "wrong-word"],
  ["Changes to either side affect the steps, and the steps you take affect it.", "wrong-word"],
  ["It is what we are used to for builds.", "wrong-word"],
  ["If you need more then you can order them.", "wrong-word"],
  ["Each of these files exists on the server.", "grammar"],
  ["The choice the compiler makes is hard to predict.", "wrong-word"],
  ["There may be use for it.", "wrong-word"],
  ["Bring a apples for the trip.", "article"],
])("makes no fix of %j, which has another reading", async (text, rule) => {
  const { findings } = await scanned(text);
  expect(findings.filter((finding) => finding.rule === rule && finding.action === "fix")).toEqual([]);
});
