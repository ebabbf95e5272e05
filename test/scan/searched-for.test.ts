import { expect, it } from "vitest";
import { scanned, summary } from "./memory-source.js";

const OTHER = { "z.md": "The error occured twice.\n" };
const including = (directive, option) => `.. ${directive}\n   :${option}\n`;

it.each([
  [
    "an include's marker",
    { "a.rst": "You will recieve a reply. Then go on.\n" },
    { "b.rst": including("include:: a.rst", "start-after: will recieve a reply. Then") },
  ],
  [
    "a marker in a comment",
    { "a.py": "# We keep an clock for them.\n" },
    { "b.rst": including("literalinclude:: a.py", "end-before: # We keep an clock") },
  ],
  [
    "a link that an included file defines",
    { "a.rst": "See `how you recieve post <https://example.com>`_.\n" },
    { "b.rst": ".. include:: a.rst\n\nRead `how you recieve post`_ first.\n" },
  ],
  [
    "a word that a test finds in a docstring",
    { "a.py": 'def helper():\n    """You will recieve a reply."""\n' },
    { "check.py": 'assert "recieve" in helper.__doc__\n' },
  ],
])("only suggests a change to %s", async (_, found, searcher) => {
  const findingsIn = async (files) => (await scanned({ ...files, ...OTHER }, { comments: true })).findings;
  expect(await findingsIn(found)).toMatchObject([{ action: "fix" }, { action: "fix" }]);
  expect(await findingsIn({ ...found, ...searcher })).toMatchObject([
    { action: "suggest", reason: expect.stringContaining("looks for these very words") },
    { action: "fix" },
  ]);
});

it("fixes the same words in another phrase, and a typo beside the marker", async () => {
  const files = {
    "a.rst": "We keep an clock in the hall.\n\nYou will recieve a reply.\n",
    "b.rst": including("include:: a.rst", "start-after: wind an clock\n   :end-before: a reply"),
  };
  expect(summary(await scanned(files))).toEqual(["a.rst an→a fix", "a.rst recieve→receive fix"]);
});
