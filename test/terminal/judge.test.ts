import { expect, it } from "vitest";
import { type Behaviour, rates, startModel, startModelWith } from "../judge/model-server.js";
import { FIXED, makeFolder, TYPO } from "./command-line.js";

/** No local finding is sure enough for this config, so the typo is a suggestion. */
async function setUp(behaviour: Behaviour, config = "") {
  const folder = makeFolder({ "site/a.md": TYPO, "site/.github/proofpull.yml": `confidence: 1\n${config}` });
  const model = await startModel(behaviour);
  const env = { ...model.env, XDG_CACHE_HOME: folder.path("cache") };
  return { ...folder, model, scan: (...flags: string[]) => folder.run(["scan", ...flags, "site"], env) };
}

const sure = rates(() => ({ score: 100 }));
const ALLOWED = "judge: { allowPrivate: true }\n";

it("makes a marked fix of a high score, and asks only once", async () => {
  const { scan, model, read } = await setUp(sure);
  expect(await scan("--judge")).toMatchObject({ code: 1, stdout: expect.stringContaining("model judge rated") });
  await scan("--judge", "--write");
  expect([read("site/a.md"), model.requests.length]).toEqual([FIXED, 1]);
});

it("drops a suggestion with a low score", async () => {
  const { scan } = await setUp(rates(() => ({ score: 3 })));
  expect((await scan("--judge")).stdout).toBe("No typos in 1 file.\nRead 1 Markdown file.\n");
});

it("sends nothing unless a flag or the config allows it", async () => {
  const unasked = await setUp(sure);
  expect((await unasked.scan()).stderr).toContain("1 suggestion not sent to the judge");
  const allowed = await setUp(sure, ALLOWED);
  await allowed.scan("--no-judge");
  expect([...unasked.model.requests, ...allowed.model.requests]).toEqual([]);
  expect((await allowed.scan()).code).toBe(1);
});

it("keeps the local verdict when the model fails", async () => {
  const { scan, read } = await setUp((_, response) => response.writeHead(500).end());
  const { code, stdout, stderr } = await scan("--judge", "--write");
  expect([code, read("site/a.md")]).toEqual([0, TYPO]);
  expect(stdout).toContain("1 suggestion");
  expect(stderr).toContain("status 500");
});

it("writes nothing on the word of a model that is sure of everything", async () => {
  const { run, read, path } = await setUp(sure);
  const { env } = await startModelWith(sure, sure);
  const { code, stderr } = await run(["scan", "--judge", "--write", "site"], { ...env, XDG_CACHE_HOME: path("cache") });
  expect([code, read("site/a.md")]).toEqual([0, TYPO]);
  expect(stderr).toContain("control questions");
});
