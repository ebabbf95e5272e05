import fc from "fast-check";
import type { Nodes } from "mdast";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { describe, expect, it } from "vitest";
import type { Finding } from "../../src/proofread/finding.js";
import { type BodyContent, isBodyCurrent, renderBody } from "../../src/pull-request/body/body.js";
import { readBoxes } from "../../src/pull-request/body/markers.js";
import { propose } from "../../src/pull-request/proposal.js";
import { scanned } from "../scan/memory-source.js";
import { finding, resolved } from "./findings.js";

const site = { webUrl: "https://github.com/acme/docs", branch: "main", private: false };

function contentOf(findings: Finding[], fixes = 100): BodyContent {
  return {
    proposal: propose(resolved(findings), { fixes, files: 1000 }),
    site,
    saved: undefined,
    problems: [],
  };
}

function nodesOf(markdown: string): Nodes[] {
  const below = (node: Nodes): Nodes[] => [node, ...("children" in node ? node.children.flatMap(below) : [])];
  return below(unified().use(remarkParse).use(remarkGfm).parse(markdown));
}

const PIECES = [
  "`",
  "``",
  "@octocat",
  "closes #12",
  "fixes acme/docs#3",
  "GH-4",
  "\n",
  "\r",
  "\n- [x] ",
  "<!--",
  "-->",
  "</sup>",
  "</details>",
  "<img src=x>",
  "](",
  "[",
  "*",
  "_",
  "|",
  "\\",
  "www.example.com",
  "https://example.com",
  " ",
  "word",
  "é",
  "~~",
  "&#64;",
  "a@b.co",
  "<https://example.com>",
  "\ud800",
  "<!-- proofpull:box f000000000000 -->",
];
const awkward = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(""));

describe("a pull request's body", () => {
  it("gives a misspelling one box, with one sentence and every place", () => {
    const body = renderBody(
      contentOf([finding("teh", "the"), finding("Teh", "The", { path: "docs/my page (1).md", line: 7 })]),
    );
    expect([...readBoxes(body).values()]).toEqual([true]);
    for (const part of ["2 typos", "- [x] We ~~teh~~ **the** it.<br>", "/docs/my%20page%20%281%29.md?plain=1#L7"]) {
      expect(body).toContain(part);
    }
  });

  it("shows every sentence of a real word", () => {
    const places = [" error.", " item."].map((after, at) =>
      finding("a", "an", { rule: "article", line: at + 1, context: { before: "See ", after } }),
    );
    expect(renderBody(contentOf(places))).toMatch(/^- \[x\] See ~~a~~ .* error.*#L1.*<br>See ~~a~~ .* item.*#L2/m);
  });

  it("says under each sentence of a suggestion why that one is held back", () => {
    const reasons = ["it needs `an`", "it needs `an`; held back because it may be a name"];
    const places = reasons.map((reason, at) =>
      finding("a", "an", { rule: "article", action: "suggest", line: at + 1, reason }),
    );
    const notes = renderBody(contentOf(places)).match(/(?<=only suggested because )[^<]+/g);
    expect(notes).toEqual(["proofpull is not sure of it", "it may be a name"]);
  });

  it.each([
    ["## A _big_ ", " for **all**", "A big ~~teh~~ **the** for all"],
    ["[see](https://example.com/a_(b)) ![a logo](x.png) [", "][ref] now[^1]", "see a logo ~~teh~~ **the** now"],
    ["| a | b | c |\n|-|-|-|\n| one | `a|b` and ", " two | three |", "`a|b` and ~~teh~~ **the** two"],
    ["<b>Tom</b> &amp; 2 \\* list[0] ", "<br>x_y", "Tom & 2 `*` `list[0]` ~~teh~~ **the** `x_y`"],
    ["JIRA-12, 1a2b3c4d, :smile: $x$ ", "", "`JIRA-12,` `1a2b3c4d,` `:smile:` `$x$` ~~teh~~ **the**"],
    [`${"word ".repeat(40)}`, " end.", `…${"word ".repeat(17)}~~teh~~ **the** end.`],
    [":::tip\nKeep ", " box.\n:::", "Keep ~~teh~~ **the** box."],
  ])("shows a sentence without its syntax: %j", async (before, after, shown) => {
    const config = "corrections: { teh: the }";
    const { findings } = await scanned({ "a.md": `${before}teh${after}`, ".github/proofpull.yml": config });
    expect(renderBody(contentOf(findings))).toContain(`- [x] ${shown}<br>`);
  });

  it.each([
    [{}, undefined],
    [{ rule: "repeated-word", reason: "`the` is written twice" }, undefined],
    [{ reason: "used once here; `the` 1,400 times in 3 repositories" }, "your docs have “the” 1,400 times"],
    [{ rule: "wrong-word", reason: "a small word is missing" }, "a small word is missing"],
    [{ rule: "wrong-word", reason: "it needs another form: `we are here`" }, "it needs another form"],
    [{ action: "suggest" }, "only suggested because proofpull is not sure of it"],
    [{ action: "suggest", heldBack: "suggestion-only" }, "only suggested because proofpull is not sure of it"],
    [
      { action: "suggest", heldBack: "linked-heading" },
      "only suggested because changing this heading would break a link to it",
    ],
    [
      {
        action: "suggest",
        heldBack: "suggestion-only",
        rule: "wrong-word",
        reason: "try `is built`; held back because it may be a name",
      },
      "try “is built” · only suggested because it may be a name",
    ],
  ] satisfies [Partial<Finding>, string | undefined][])("keeps a reason only where it helps: %j", (more, note) => {
    expect(
      /#L1\)(?: · (?!untick)(.*?))?(?: · untick[^<]*)?<\/sup>/.exec(
        renderBody(contentOf([finding("teh", "the", more)])),
      )?.[1],
    ).toBe(note);
  });

  it("lets no quoted text mention, close, link or add markup", () => {
    const shape = (nodes: Nodes[]): string[] =>
      nodes.flatMap((node) => {
        if (node.type === "text" || node.type === "inlineCode") return [];
        const tag = node.type === "html" && /^<(\/?)(del|b)>$/.exec(node.value);
        return !tag ? node.type : tag[1] ? [] : tag[2] === "b" ? "strong" : "delete";
      });
    const plain = nodesOf(renderBody(contentOf([finding("teh", "the")])));
    fc.assert(
      fc.property(fc.tuple(awkward, awkward, awkward, awkward, awkward), ([word, path, before, after, reason]) => {
        const body = renderBody(
          contentOf([finding(word, `${after}x`, { path, reason, rule: "wrong-word", context: { before, after } })]),
        );
        const nodes = nodesOf(body);
        expect(shape(nodes)).toEqual(shape(plain));
        expect(nodes.filter((node) => node.type === "link" && !node.url.startsWith(site.webUrl))).toEqual([]);
        expect(body.replace(/\]\(https:\S+\)/g, "")).not.toMatch(/@\w|#\d|\bGH-\d/);
        expect([...readBoxes(body).keys()]).toEqual([expect.not.stringContaining("000000000000")]);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it("shows the least sure of a long list of fixes, and folds the rest away", () => {
    const findings = Array.from({ length: 40 }, (_, at) =>
      finding(`typo${at}`, "word", { confidence: at === 7 ? 0.91 : 0.99 }),
    );
    const [shown = "", rest = ""] = renderBody(contentOf(findings)).split("<details>");
    expect([readBoxes(shown).size, readBoxes(rest).size]).toEqual([12, 28]);
    expect(shown).toContain("~~typo7~~");
  });

  it.each([100, 1000])("lists every fix that it makes, within GitHub's limit, given %i long fixes", (count) => {
    const long = "長い".repeat(100);
    const findings = Array.from({ length: count * 3 }, (_, at) =>
      finding(`typo${at % count}`, "word", { path: `${long}/${at % 900}.md`, context: { before: long, after: long } }),
    );
    const content = contentOf(findings, count);
    const body = renderBody(content);
    expect(Buffer.byteLength(body)).toBeLessThanOrEqual(65_536);
    expect(readBoxes(body).size).toBeGreaterThanOrEqual(100);
    expect([...readBoxes(body).keys()].sort()).toEqual(content.proposal.boxes.map(({ id }) => id).sort());
    expect(body).toContain("/rescan");
    expect(isBodyCurrent(body, content)).toBe(true);
  });

  it("is rewritten for a moved fix or a changed tick, but not for a reason whose counts drifted", () => {
    const body = renderBody(contentOf([finding("teh", "the")]));
    expect(
      isBodyCurrent(body, contentOf([finding("teh", "the", { reason: "`the` 14 times", confidence: 0.95 })])),
    ).toBe(true);
    expect(isBodyCurrent(body, contentOf([finding("teh", "the", { line: 2 })]))).toBe(false);
    expect(isBodyCurrent(body.replace("[x]", "[ ]"), contentOf([finding("teh", "the")]))).toBe(false);
  });
});
