import { expect, it } from "vitest";
import { fixed, scanned } from "../../scan/memory-source.js";

// In each text, WORD stands where a typo is put.
const withTypo = (text) => text.replaceAll("WORD", "seperate");

it.each([
  "Keep a *WORD* copy, a __WORD__ list and a (WORD) box.",
  "[Keep a WORD copy](copy.md) and ![a WORD box](box.png).",
  "Read [the WORD guide][guide].\n\n[guide]: guide.md",
  "| Copy |\n| --- |\n| Keep it WORD |",
  "Keep it.[^1]\n\n[^1]: In a WORD box.",
  "> [!NOTE]\n> Keep a WORD copy.",
  '!!! note "A title"\n\n    Keep a WORD copy.',
  '=== "Linux"\n\n    Keep a WORD copy.',
  "::: warning\nKeep a WORD copy.\n:::",
  '<div class="tip">\n<p>Keep a <b>WORD</b> copy.</p>\n<img src="a.png" alt="A WORD box">\n</div>',
  "<Tabs>\n  <Tab label={1}>\n\nKeep a WORD copy.\n\n  </Tab>\n</Tabs>",
  "{% if page.tip %}Keep a WORD copy.{% endif %}",
  "{{< note >}}\nKeep a WORD copy.\n{{< /note >}}",
  "1. First\n\n   Keep a WORD copy.\n\n\t- in a WORD box",
  "It costs $5 for a WORD copy and $6 for two.",
  "A WORD heading\n===",
  ':::tip\n"Keep a WORD copy."\n:::',
  ":::note[A WORD copy]\nKeep it.\n:::",
  "Keep it.^[In a WORD box.]",
  "---\n\nKeep a WORD copy.\n\n---\n",
  "<!-- BEGIN GENERATED -->\nText.\n<!-- END GENERATED -->\n\nKeep a WORD copy.",
  "One line\rKeep a WORD copy.\r",
  "```{tip}\n:class: wide\n\nKeep a WORD copy.\n```",
  "```{admonition} A WORD copy\nKeep it.\n```",
  "1. First\r\n\r\n   ````{note}\r\n   ```{hint}\r\n   Keep a WORD copy.\r\n   ```\r\n   ````\r\n",
  "> ~~~{figure} box.png\n> Keep a WORD copy.\n> ~~~",
  ":::{toctree}\nfirst\n:::\n\nKeep a WORD copy.",
  "::::{note}\n:::{code-block} sh\nls\n:::\nKeep a WORD copy.\n::::",
  "::: {.callout-note}\nKeep a WORD copy.\n:::",
  "Keep a ==WORD copy== and (==keep it WORD==).",
  "Keep a {==WORD copy==} of it.",
  '```admonish warning title="Copies"\nKeep a WORD copy.\n```',
  "```ad-tip\nKeep a WORD copy.\n```",
  "Copy\n: A spare.\n\n    Keep it.\n\n    Keep a WORD copy.",
  "Keep a \u2060WORD\u200e copy, and a &#8203;WORD list.",
  "Keep a copy in the 大阪WORD box, and a WORD東京 list in the other one that you have.",
  "---\ndescription: Keep a WORD copy.\n---\n",
  '+++\nsummary = "Keep a WORD copy."\n+++\n',
  '```{r box, fig.cap="The `box`"}\nx <- 1\n```\n\nKeep a WORD copy of `r x`.',
  "<% if tip %>\nKeep a WORD copy of <%= name %>.\n<% end %>",
  '{% callout type="note" %}\nKeep a WORD copy.\n{% /callout %}',
])("is prose: %j", async (text) => {
  expect(await fixed(withTypo(text))).toBe(text.replaceAll("WORD", "separate"));
});

it.each([
  "Call `WORD` or ``a ` WORD`` now.",
  "~~~\nKeep a WORD copy.\n~~~",
  "Text.\n\n    Keep a WORD copy.",
  "- item\n\n  ```\n  Keep a WORD copy.\n  ```",
  "<pre>\n\nKeep a WORD copy.\n\n</pre>",
  "Press <kbd>WORD</kbd> or <code>a WORD key</code>.",
  "<!--\n\nKeep a WORD copy.\n\n-->",
  "The sum is $a + WORD b$ here.\n\n$$\n\nx WORD y\n\n$$",
  "---\ntitle: A WORD page\n---\n",
  '+++\ntitle = "A WORD page"\n+++\n',
  "See https://example.com/WORD, www.example.com/WORD or <mailto:WORD@example.com>.",
  "Open docs/WORD.md, ./WORD, /WORD, WORD.txt or C:\\WORD now.",
  "Pass --WORD, -WORD or WORD=1 to it.",
  "Ask @WORD or @team/WORD about #WORD.",
  "Set keep_WORD, WORD_copy, $WORD or WORD() first.",
  "React with :WORD: today.",
  "See [[WORD]], [WORD] and [the guide][WORD].\n\n[WORD]: guide.md",
  'See [the guide](WORD.md "WORD").',
  "## Copies {#WORD}",
  "A box\n{: .WORD }",
  '<a href="WORD" title="x" class="a WORD b">link</a>',
  "Write {{ page.WORD }} and {% include WORD.html %} here.",
  "{% highlight text %}\n\nKeep a WORD copy.\n\n{% endhighlight %}",
  '{{< ref "a WORD page" >}}',
  'import { WORD } from "./WORD";\n\nexport const a = {\n\n  b: WORD \n}',
  "The total is {count + WORD } today.",
  '--8<-- "a WORD file"',
  "<<< @/snippets/WORD",
  "--8<--\nfirst.md\nWORD\n--8<--",
  "::: parcels\n    options:\n      members:\n        - WORD",
  ":::{note}\n:class: a WORD b\nKeep it.\n:::",
  'import type WORD from "./box";',
  '<Card\n  kind="a"\n\n  WORD\n>\n</Card>',
  "{boxes.map((box) => (\n\n  <Box />\n\n)) || WORD }",
  "<!-- BEGIN GENERATED: DO NOT EDIT -->\n\nKeep a WORD copy.\n\n<!-- END GENERATED -->",
  "The token is aGVsbG8-WORD-Xk29 or x9Kq/WORD today.",
  "Merge feature/WORD-tables for ABC-123-WORD into config/WORD first.",
  "Write to WORD [at] example [dot] com.",
  "Title: Copies\nSlug: WORD-copies",
  "layout: WORD\ntitle: Copies",
  '<span lang="fr">a WORD b</span>',
  ":::{code-block} text\nKeep a WORD copy.\n\nKeep a WORD copy.\n:::",
  "::::{tip}\n::: {autosummary}\nfirst\nWORD\n:::\n::::",
  "- item\n\n  :::{toctree}\n  WORD\n  :::",
  ":::mermaid\nKeep a WORD copy\n:::",
  "```{code-cell} python\nKeep a WORD copy.\n```",
  "````{note}\n---\nname: a WORD b\n---\n```sh\nKeep a WORD copy.\n```\n\n    Keep a WORD copy.\n````",
  "```{figure} a WORD b.png\n:alt: x\n:class: a WORD b\n```",
  "````md\n```{note}\nKeep a WORD copy.\n```\n````",
  "Text.\n\n    ```{note}\n    Keep a WORD copy.\n    ```",
  "Check that a==WORD and b==c hold.",
  "Copy\n:   A spare.\n\n        Keep a WORD copy.",
  "Keep an in\u00adWORD copy.",
  "---\nslug: a WORD page\nseo:\n  description: A WORD page\n---\n",
  '```{r box, fig.cap="The `box`"}\n\nKeep a WORD copy.\n\n```',
  "<%\n  a = 1\n\n  keep a WORD copy\n\n%>",
  '<% code("ruby") do %>\nkeep a WORD copy\n\nkeep a WORD copy\n<% end %>',
  "<% highlight :ruby do %>\nkeep a WORD copy\n<% end %>",
])("is not prose: %j", async (text) => {
  expect(await fixed(withTypo(text))).toBe(withTypo(text));
});

it.each([
  ["The page doesnt' load at all.", "The page doesn't load at all."],
  ["The page doesnt’ load at all.", "The page doesn’t load at all."],
  ["She wrote 'yes' but it doesnt' matter.", "She wrote 'yes' but it doesn't matter."],
  ["She wrote 'the page really doesnt' and left.", "She wrote 'the page really doesn't' and left."],
])("takes a stray apostrophe, but no closing quote, with the fix: %s", async (text, expected) => {
  expect(await fixed(text)).toBe(expected);
});

it("is as sure of a contraction with a stray apostrophe as of one without", async () => {
  const confidenceIn = async (word) => (await scanned(`These settings ${word} saved on exit.`)).findings[0].confidence;
  expect(await confidenceIn("arent'")).toBe(await confidenceIn("arent"));
});

it("places a finding inside a directive", async () => {
  const { findings } = await scanned("Top\n\n- a\n\n  ```{note}\n  :class: x\n\n  Keep a\n  seperate copy.\n  ```\n");
  expect(findings).toMatchObject([{ line: 9, column: 3 }]);
});
