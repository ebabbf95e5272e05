import { expect, test } from "vitest";
import { addRepository, newStore, onBothBackEnds } from "./back-ends.js";
import { used } from "./sample.js";

onBothBackEnds("word counts", (backEnd) => {
  test("add up within an installation, by visibility, and never reach another", async () => {
    const store = await newStore(backEnd);
    await addRepository(store, 1);
    await addRepository(store, 2, { isPrivate: true });
    await addRepository(store, 3, { installationId: 2 });
    await store.words.replace(1, new Map([["kong", used(2, 2)]]));
    await store.words.replace(
      2,
      new Map([
        ["kong", used(3, 1)],
        ["secret", used(9, 9)],
      ]),
    );
    const usage = async (id: number, visibility: "all" | "public") =>
      Object.fromEntries(await store.words.vocabulary(id, visibility).usage(["kong", "secret"]));

    expect(await usage(1, "public")).toEqual({ kong: { ...used(2, 2), repositories: 1 } });
    expect((await usage(1, "all")).kong).toEqual({ ...used(5, 3), repositories: 2 });
    expect(await usage(2, "all")).toEqual({});
    expect([...(await store.words.vocabulary(1, "all").terms(10)).keys()]).toEqual(["secret", "kong"]);
    expect((await store.words.vocabulary(1, "public").terms(10)).size).toBe(0);
  });

  test("stay exact when several processes replace and move large shares at once", async () => {
    const store = await newStore(backEnd);
    const other = await newStore(store.database.location);
    const words = Array.from({ length: 3000 }, (_, index) => `${index.toString(36)}word`);
    const ids = [1, 2, 3, 4];
    for (const id of ids) await addRepository(store, id);
    await Promise.all([
      ...ids.map((id) => (id % 2 ? store : other).words.replace(id, new Map(words.map((word) => [word, used(id)])))),
      addRepository(other, 3, { isPrivate: true }),
      store.repositories.remove(4),
    ]);
    const usage = await store.words.vocabulary(1, "public").usage(words);
    expect([...usage.values()]).toEqual(words.map(() => ({ ...used(3), repositories: 2 })));
  });
});
