import { describe, expect, test } from "vitest";
import { alsoNeeded, findWordLists } from "../../src/settings/find-word-list.js";
import { ALL, type Files, proofread, reportedIn, repository } from "../settings/repository.js";
import { findWordList } from "./first-word-list.js";

const REST = "untill recieve seperate";
const SPHINX = "docs/spelling_wordlist.txt";
const ASPELL = "personal_ws-1.1 en 2 utf-8\r\nkubelet\r\nwierd\r\n";

test.each<[string, Files]>([
  ["Sphinx", { [SPHINX]: "kubelet\nWierd\n" }],
  ["Sphinx, by name", { "doc/conf.py": "spelling_word_list_filename = '../ok.txt'", "ok.txt": "wierd" }],
  ["Sphinx, with commas", { "conf.py": 'spelling_word_list_filename="gone.txt,ok"', ok: "wierd" }],
  [
    "Sphinx, in a list",
    { "conf.py": "spelling_word_list_filename = [\n  # 'old',\n  'a', \"b\",\n]", a: "", b: "wierd", old: "untill" },
  ],
  ["R", { "inst/WORDLIST": "kubelet wierd\n" }],
  ["Harper", { ".harper-dictionary.txt": "wierd\n" }],
  ["Aspell", { "tools/.aspell.en.pws": ASPELL, "passwords.pws": "untill\n" }],
])("%s", async (_, files) => {
  expect(await reportedIn(ALL, files)).toBe(REST);
});

test("an R package's list holds for that package", async () => {
  const { reported } = await proofread({ "r/inst/WORDLIST": "wierd", "r/vignettes/a.md": ALL, "a.md": ALL });
  expect(reported).toEqual({ "r/vignettes/a.md": REST, "a.md": ALL });
});

describe("a new word", () => {
  test.each<[Files, string]>([
    [{ [SPHINX]: "a\n" }, SPHINX],
    [{ "inst/WORDLIST": "a\n" }, "inst/WORDLIST"],
    [{ ".harper-dictionary.txt": "" }, ".harper-dictionary.txt"],
    [{ [SPHINX]: "a\n", "typos.toml": "" }, "typos.toml"],
    [{ [SPHINX]: "a\n", ".github/proofpull.yml": "words: [b]" }, ".github/proofpull.yml"],
    [{ [SPHINX]: "a\n", ".github/proofpull.yml": "exclude: [b]" }, ".github/proofpull.yml"],
    [{ [`vendor/lib/${SPHINX}`]: "a\n" }, ".github/proofpull.yml"],
    [{ ".aspell.en.pws": ASPELL }, ".github/proofpull.yml"],
  ])("in %j goes to %s", async (files, path) => {
    expect((await findWordList(repository(files))).path).toBe(path);
  });

  test("is said to be lacking from the other lists", async () => {
    const lists = await findWordLists(repository({ [SPHINX]: "a\n", "a.pws": ASPELL }));
    expect(alsoNeeded(lists, ["kubelet", "etcd"])).toEqual([{ tool: "Aspell", path: "a.pws", lacking: ["etcd"] }]);
  });
});

test.each([
  [{ add: ["etcd"] }, "personal_ws-1.1 en 3 utf-8\r\netcd\r\nkubelet\r\nwierd\r\n"],
  [{ remove: ["wierd"] }, "personal_ws-1.1 en 1 utf-8\r\nkubelet\r\n"],
  [{ remove: ["wierd", "kubelet"] }, "personal_ws-1.1 en 0 utf-8\r\n"],
  [{ sort: true }, ASPELL],
])("Aspell's header stays first, and counts the words after %j", async (change, expected) => {
  const list = (await findWordLists(repository({ "a.pws": ASPELL }))).find(({ path }) => path === "a.pws");
  expect(list?.words).toEqual(["kubelet", "wierd"]);
  expect(Buffer.from(list?.update(change) ?? []).toString()).toBe(expected);
});
