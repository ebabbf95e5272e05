import { expect, it } from "vitest";
import { matcher } from "../../src/web/components/text.js";
import type { RepositoryView } from "../../src/web/dashboard/data.js";
import { type Asked, foresee, type Row } from "../../src/web/dashboard/page/repository/foresee.js";
import { allows, groupKey } from "../../src/web/dashboard/page/repository/rows.js";
import { wrong } from "../pull-request-life/scene.js";
import { Random } from "../support/random.js";
import { DOCS, withDashboard } from "./scene.js";

const FILES = {
  "CHANGELOG.md": `${wrong("untill")}\nNothing changes untill you restart.\n\nIt takes a hour to build.\n`,
  "old/CHANGELOG.md": wrong("untill", "recieve"),
  "old/a.md": `${wrong("recieve")}\nIt takes a hour to build.\n`,
  "b.md": `${wrong("recieve")}\nIt takes a hour to build.\n\nThis is a example of it.\n`,
};

it.each([1, 2, 3, 4, 5, 6])(
  "the page foresees what the server makes of any run of requests (seed %i)",
  async (seed) => {
    const { app, as } = await withDashboard(FILES);
    const [writer, random, effects] = [await as("writer"), new Random(seed).next, new Map()];
    const pick = <T>(items: readonly T[]) => items[Math.floor(random() * items.length)] as T;
    const seen = new Map();
    const rowsOf = (page: RepositoryView, asked: Asked[]) => {
      for (const [place, finding] of seen) seen.set(place, { ...finding, isGone: true });
      for (const finding of page.findings) seen.set(finding.place, finding);
      return foresee([...seen.values()], page.hidden, asked, effects);
    };
    const standings = (rows: Row[]) =>
      rows.map((row) => `${row.path}:${row.line} ${row.standing.replace("proposed", "waiting")}`);
    const [story, reversible] = [[] as string[], [] as string[]];
    for (let round = 0; round < 8; round++) {
      const page = await writer.read(DOCS);
      const asked: Asked[] = [];
      for (let left = pick([1, 3, 6]); left > 0; left--) {
        const rows = rowsOf(page, asked);
        const [row, isWide, kind] = [pick(rows), random() < 0.4, random()];
        const action = pick((["accept", "refuse", "reconsider"] as const).filter((each) => allows(row, each)));
        const fixes = (isWide ? rows.filter((each) => groupKey(each) === groupKey(row)) : [row])
          .filter((each) => allows(each, action))
          .map(({ place, replacement }) => ({ place, replacement }));
        const requestId = `request-${story.length}`;
        const isReverse = kind < 0.2 && reversible.length > 0;
        const excludes =
          kind > 0.93 && rows.some(({ path, standing }) => path.startsWith("old/") && standing !== "hidden");
        const body = isReverse
          ? { action: "reverse", request: reversible.pop() }
          : excludes
            ? { action: "exclude", path: "old" }
            : { action, fixes, isWide };
        if (!isReverse) reversible.push(requestId);
        story.push(`${round}: ${body.action} ${isWide ? "all like " : ""}${row.path}:${row.line}`);
        asked.push({ ...body, requestId } as Asked);
        expect((await writer.post(DOCS, asked.at(-1))).status).toBe(202);
      }
      const foreseen = standings(rowsOf(page, (await writer.read(DOCS)).pending));
      expect(standings(rowsOf(page, asked))).toEqual(foreseen);
      await app.settle();
      expect(foreseen, story.join("\n")).toEqual(standings(rowsOf(await writer.read(DOCS), [])));
    }
  },
);

it("takes a list of requests in order, past one that is refused, and none under another login", async () => {
  const { app, repo, as } = await withDashboard(FILES);
  const writer = await as("writer");
  const fixes = (await writer.read(DOCS)).findings.slice(0, 1);
  const list = [
    { action: "accept", fixes, isWide: false, requestId: "the-first", login: "writer" },
    { action: "undo", id: "none", requestId: "the-second", login: "writer" },
    { action: "refuse", fixes, isWide: false, requestId: "the-third", login: "writer" },
  ];
  expect((await (await as("admin")).post(DOCS, list)).status).toBe(401);
  expect((await writer.post(DOCS, [])).status).toBe(400);
  expect(await app.store.commands.pending(repo.id)).toEqual([]);
  for (const _ of [1, 2]) expect((await writer.post(DOCS, list)).status).toBe(409);
  expect((await writer.read(DOCS)).pending).toMatchObject([{ requestId: "the-first" }, { requestId: "the-third" }]);
});

it("marks a request whose effect is listed while it is still in the inbox", async () => {
  const { app, repo, as } = await withDashboard(FILES);
  const writer = await as("writer");
  await writer.post(DOCS, { action: "refuse", fixes: (await writer.read(DOCS)).findings.slice(0, 1), isWide: false });
  expect((await writer.read(DOCS)).pending).toMatchObject([{ isShown: false }]);
  const { receipts } = app.store;
  const add = receipts.add.bind(receipts);
  const meanwhile: unknown[] = [];
  receipts.add = async (id, made) => {
    if (id === repo.id && made.length > 0) meanwhile.push(await writer.read(DOCS));
    return add(id, made);
  };
  await app.settle();
  expect(meanwhile).toMatchObject([{ pending: [{ isShown: true }] }]);
  expect(meanwhile).toHaveProperty("0.findings.0.standing", "refused");
});

it.each([
  ["docs/a.md:12", true],
  ["./docs/a.md:12:7:", true],
  ["docs/a.md:1", false],
  ["it's run() AT 10:30", true],
  ["10:3", false],
])("a search for %s", (search, isFound) => {
  expect(matcher(search)("It’s `run()` at 10:30.", "docs/a.md:12")).toBe(isFound);
});
