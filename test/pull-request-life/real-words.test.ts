import { describe, expect, it } from "vitest";
import { expectNothingToDo, installed, type Scene, TWO_TYPOS } from "./scene.js";

const FIVE = "It takes more then five minutes.\n";
const TEN = "It holds more then ten parcels.\n";
const STEPS = "You need follow these steps.\n";
const GUIDE = "We also need follow the guide.\n";
const FILES = "These file are stored in the cache.\n";
const PAGES = "All of these file will be removed.\n";

function fixedPages({ repo }: Scene) {
  return Object.keys(repo.pull.files).filter((path) => !(path in TWO_TYPOS));
}

/** Whether the engine is sure of a sentence is not the point here. */
async function tickAll({ app, repo }: Scene) {
  for (const { text } of repo.pull.boxes.filter(({ ticked }) => !ticked)) repo.pull.tick(text);
  await app.settle();
}

describe.each([
  ["a look-alike word", "~~then~~ **than**", FIVE, TEN],
  ["a missing word", "~~need follow~~ **need to follow**", STEPS, GUIDE],
  ["a word's form", "~~file~~ **files**", FILES, PAGES],
])("%s", (_, change, one, other) => {
  it("has a box for each sentence, and unticking one leaves the other", async () => {
    const scene = await installed({ ...TWO_TYPOS, "one.md": one, "copy.md": one, "other.md": other });
    const { app, repo } = scene;
    await tickAll(scene);
    const told = { ticked: true, text: expect.stringContaining("another box") };
    expect(repo.pull.boxes.filter(({ text }) => text.includes(change))).toEqual([told, told]);
    repo.pull.untick("one.md");
    await app.settle();
    expect(fixedPages(scene)).toEqual(["other.md"]);
    await expectNothingToDo(scene);
  });

  it("is declined by a close only in its own place", async () => {
    const scene = await installed({ ...TWO_TYPOS, "one.md": one });
    const { app, repo } = scene;
    await tickAll(scene);
    repo.pull.close();
    repo.push({ "copy.md": one, "other.md": other, "c.md": "Wait untill it is done.\n" });
    await app.settle();
    await tickAll(scene);
    expect(fixedPages(scene)).toEqual(["c.md", "copy.md", "other.md"]);
  });
});

it("a suggestion that a guard holds back reads as its sentence, and says why", async () => {
  const { repo } = await installed({
    ...TWO_TYPOS,
    "one.md": 'She wrote: "It takes more then five minutes to run."\n',
  });
  expect(repo.pull.boxes.filter(({ ticked }) => !ticked).map(({ text }) => text)).toEqual([
    expect.stringMatching(
      /more ~~then~~ \*\*than\*\* five.*only suggested because a quotation, link or label may have/,
    ),
  ]);
});

describe("a fix that adds a word", () => {
  it.each(["need follow", "need to follow", "follow", "`need follow` as it is a quote"])(
    "is dropped by /ignore %s, which stores no word",
    async (words) => {
      const scene = await installed({ ...TWO_TYPOS, "one.md": STEPS });
      const { app, repo } = scene;
      await tickAll(scene);
      expect(repo.pull.files["one.md"]).toBe("You need to follow these steps.\n");
      repo.pull.comment(`/ignore ${words}`);
      await app.settle();
      expect([fixedPages(scene), await app.store.ignoredWords.list({ repositoryId: repo.id })]).toEqual([
        [],
        new Set(),
      ]);
      expect(repo.pull.replies).toEqual([expect.stringContaining("only the same neighbouring words")]);
    },
  );

  it("is put back once if it is refused after the merge", async () => {
    const scene = await installed({ ...TWO_TYPOS, "one.md": STEPS });
    const { app, repo } = scene;
    await tickAll(scene);
    const { pull } = repo;
    pull.merge();
    await app.settle();
    pull.untick("need follow");
    await app.settle();
    repo.pull.merge();
    await app.settle();
    expect([repo.read("one.md"), repo.openPulls]).toEqual([STEPS, []]);
  });
});
