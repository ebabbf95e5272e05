// Decisions are stored as hashes of a finding's words and their neighbours in the source, markup and all.
import { readFileSync } from "node:fs";
import { inflateRawSync } from "node:zlib";
import { expect, it } from "vitest";
import { DecisionLog } from "../../src/pull-request/decisions/log.js";
import { identify } from "../../src/pull-request/decisions/places.js";
import { isRefused } from "../../src/pull-request/decisions/resolve.js";
import { acceptKey, boxId, declineKey, placeKey } from "../../src/pull-request/identity.js";
import { convertRepository } from "../../src/store/format-3/old-state.js";
import { scanned } from "../scan/memory-source.js";

// The keys are those that f934176 gave. They must never change.
it.each([
  [
    "## A **big** [seperate box](https://example.com/boxes) for `all_of` it",
    "3fc04ee0e165 445a772c8752 8953e8b91d07 f222fc55c7c28",
  ],
  [
    "> Keep it in a\n> <b>orange</b> box, with `the the` label.",
    "b6db03ad15c0 51ebedf987e4 0e1e6b010374 f47edc9feca2a",
  ],
  [
    "| Size | Note |\n| --- | --- |\n| `s` | Put it on the the shelf &amp; wait |",
    "63f65167ebeb 704bce68ca88 9267d3f40a41 f01ed38ae8e26",
  ],
  ['---\ndescription: "You will recieve it"\n---\n', "1cf5415f20ed 0203d815b110 c22e8b57d797 faff346fbaf21"],
  [':::tip\nIt takes more then two [days](d.md "Days").\n:::', "201a8c03a8a2 c2396f8eaf83 8a418257f8f2 fc2396f8eaf83"],
])("the finding in %j keeps its keys", async (text, keys) => {
  const { findings } = await scanned({ "a.md": text });
  expect(findings.flatMap((each) => [placeKey, declineKey, acceptKey, boxId].map((key) => key(each))).join(" ")).toBe(
    keys,
  );
});

function sample(path) {
  const lines = readFileSync(new URL(path, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const rows = (name) => lines.filter(({ table }) => table === name).flatMap(({ rows }) => rows);
  const blobs = new Map(
    rows("blobs").map(({ id, bytes }) => [id, inflateRawSync(Buffer.from(bytes.base64, "base64"))]),
  );
  return { state: JSON.parse(rows("repository_states")[0].state), blobs };
}

it.each([
  ["format 1", "../end-to-end/release-0.1/backup.jsonl", "the the"],
  ["format 2", "format-2/backup.jsonl", "untill"],
])("each decision and place that %s stored is found again", async (_, path, declined) => {
  const { state, blobs } = sample(path);
  const [{ files }] = state.builds;
  const all = [];
  for (const bytes of blobs.values()) {
    for (const name of ["other.md", ...files.map((file) => file.path)])
      all.push(...(await scanned({ [name]: bytes })).findings);
  }
  const places = files.flatMap(({ edits }) => edits.map(({ place }) => place));
  expect(places.length).toBeGreaterThan(0);
  expect(all.map(placeKey)).toEqual(expect.arrayContaining(places));
  expect(all.map(boxId)).toEqual(expect.arrayContaining(Object.keys(state.latest.boxes)));
  expect(all.map(acceptKey)).toEqual(expect.arrayContaining(state.accepted));
  const { entries } = convertRepository({ id: 1, state, ignored: [], listed: [], days: [] }, new Map());
  const refused = identify(all, []).placed.filter((finding) => isRefused(finding, new DecisionLog(entries)));
  expect(new Set(refused.map(({ word }) => word))).toEqual(new Set([declined]));
});
