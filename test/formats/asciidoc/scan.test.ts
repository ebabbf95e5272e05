import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { scanned, summary } from "../../scan/memory-source.js";

const TITLE = "== Setting enviroment variables\n\nEach station has its own file.\n";
const actionsIn = async (files: Record<string, string>): Promise<string[]> =>
  summary(await scanned(files)).map((finding: string) => finding.replace(/^.* /, ""));

test.each([
  "<<_setting_enviroment_variables>>",
  "<<setting-enviroment-variables,this>>",
  "xref:guide:a.adoc#sec-setting-enviroment-variables[]",
  "<<a.adoc#_setting_enviroment_variables_2,this>>",
  "<<Setting enviroment variables>>",
  "https://example.org/a.html#id_setting_enviroment_variables[this]",
])("a title is not fixed while %s refers to it", async (reference) => {
  expect(await actionsIn({ "a.adoc": TITLE, "b.adoc": `Read ${reference} first.\n` })).not.toContain("fix");
});

test("a title is fixed if nothing refers to it, or only by an id of its own", async () => {
  expect(await actionsIn({ "a.adoc": TITLE })).toEqual(["fix"]);
  expect(await actionsIn({ "a.adoc": `[[setup]]\n${TITLE}\nSee <<setup>>.\n` })).toEqual(["fix"]);
});

test.each([
  `[[setup]]\n${TITLE}\nSee <<Setting enviroment variables>>.\n`,
  `:idprefix: sec\n\n${TITLE}`,
  TITLE.replace("variables", "variables in {product}"),
])("the title of %j is not fixed", async (text) => {
  expect(await actionsIn({ "a.adoc": text })).not.toContain("fix");
});

test.each([
  ["// proofpull:disable\nYou will recieve it.\n\n// proofpull:enable\nUse a seperate log.\n"],
  ["////\nproofpull:ignore recieve\n////\n\nYou will recieve it.\n\nUse a seperate log.\n"],
])("directives are obeyed in %j", async (text) => {
  expect(summary(await scanned({ "a.adoc": text }))).toEqual(["a.adoc seperate→separate fix"]);
});

test("the command line's bundle can ask Asciidoctor", () => {
  const args = ["dist/cli.js", "scan", "--write", "--stdin-path", "a.adoc", "-"];
  const output = execFileSync(process.execPath, args, { input: "* You will recieve a mail.\n", encoding: "utf8" });
  expect(output).toBe("* You will receive a mail.\n");
});
