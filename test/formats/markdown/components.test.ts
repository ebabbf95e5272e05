import { expect, it } from "vitest";
import { scanned, summary } from "../../scan/memory-source.js";

const KEEP = "Keep a seperate copy of it.";
const found = async (path, text) => summary(await scanned({ [path]: text })).map((line) => line.slice(path.length + 1));

it.each([
  ["a.mdx", `<Steps>\n  <Step>\n\n      ${KEEP}\n\n  </Step>\n</Steps>`],
  ["a.mdx", `<Steps\n  wide\n>\n\n    1. First\n\n       ${KEEP}\n\n</Steps>`],
  ["a.mdx", `<details>\n\n    \`\`\`sh\n    ls\n    \`\`\`\n\n    ${KEEP}\n\n</details>`],
  ["a.md", `---\nid: a\n---\nimport Tabs from "@theme/Tabs";\n\n<Tabs>\n\n    ${KEEP}\n\n</Tabs>`],
  ["a.mdx", `<Card\n  icon="box"\n  title="Copies"\n  description="${KEEP}"\n  wide={true}\n/>`],
  ["a.md", `---\nlinkTitle: ${KEEP}\n---\n`],
  ["a.md", `+++\nnav_title = "${KEEP}"\n+++\n`],
  ["a.md", `---\nsidebar:\n  label: ${KEEP}\n  order: 2\n---\n`],
  ["a.md", `{{< notice tip >}}\n${KEEP}\n{{< /notice >}}`],
  ["a.md", `{{% tab name="python" %}}\n${KEEP}\n{{% /tab %}}`],
  ["a.md", `<div class="mermaid">\ngraph LR\n\na --> b\n</div>\n\n${KEEP}`],
])("reads, in %s, %j", async (path, text) => {
  expect(await found(path, text)).toEqual(["seperate→separate fix"]);
});

it.each([
  ["a.md", `<Steps>\n\n    ${KEEP}\n\n</Steps>`],
  ["a.mdx", `<Steps>\n\nFirst.\n\n</Steps>\n\n    ${KEEP}`],
  ["a.mdx", `<Picture\n  wide\n/>\n\n    ${KEEP}`],
  ["a.mdx", `<Terminal>\n\n    ${KEEP}\n\n</Terminal>`],
  ["a.mdx", `<Steps>\n\n    \`\`\`text\n\n${KEEP}\n\n    \`\`\`\n\n</Steps>`],
  ["a.mdx", `<Card href="${KEEP}" title={"${KEEP}"} />`],
  ["a.mdx", `<CodeSample title="${KEEP}" />`],
  ["a.md", `<img src="a.png" alt='It doesnt fit in the box'>`],
  ["a.md", `---\nslug: ${KEEP}\nauthor:\n  label: ${KEEP}\n---\n`],
  ["a.md", `{{< snippet syntax="yaml" >}}\none: 1\n\n${KEEP}\n{{< /snippet >}}`],
  ["a.md", `{{< terminal >}}\n${KEEP}\n{{< /terminal >}}`],
  ["a.md", `<div class="wide plantuml">\nfirst\n\n${KEEP}\n</div>`],
])("leaves, in %s, %j", async (path, text) => {
  expect(await found(path, text)).toEqual([]);
});

it.each(["page.md.j2", "page.tmpl.md", "page.tpl", "page.Rmd"])(
  "takes a page beside %s for generated",
  async (template) => {
    const { skipped } = await scanned({ "docs/page.md": KEEP, [`docs/${template}`]: KEEP, "page.md": KEEP });
    expect(skipped).toMatchObject([{ path: "docs/page.md", reason: "generated" }]);
  },
);
