import fc from "fast-check";

/** Each `@` in a generated document becomes a word of its own, so that it can be found again in the HTML. */
const INLINE = [
  ...["@", "@", "@", "@ @,", "@.", "*@ @*", "_@_", "#@#", "[.big]#@ @#", '"`@ @`"', "@`'s", "`@`", "`@ @`", "``@``s"],
  ...["`@`'s", "`+@ @+`", "+@ @+", "++@ @++", "+++<b>@ @</b>+++", "$$@ @$$", "pass:[@ @]", "pass:q[@ \\] @]", "C++"],
  ...["stem:[@ + @]", "kbd:[@ @]", "{@}", "[[@]]", "<<@>>", "<<@,@ @>>", "xref:@.adoc#@[@ @]", "(((@, @)))", "((@ @))"],
  ...["https://example.org/@", "https://example.org/@[@ @^]", "link:@.html[@ @,role=@]", "image:@.png[@ @,20]"],
  ...["footnote:[@ `@` https://example.org/@[@] @]", "`", "+", "*", "[", "]", "'", '"', "@::", "\\`@`", "(`@ @`)"],
];

const text = fc.array(fc.constantFrom(...INLINE), { maxLength: 5 }).map((parts) => ["@", ...parts].join(" "));
const lines = fc.array(text, { minLength: 1, maxLength: 2 }).map((each) => each.join("\n"));
const led = (leads: readonly string[], rest: fc.Arbitrary<string>): fc.Arbitrary<string> =>
  fc.tuple(fc.constantFrom(...leads), rest).map((parts) => parts.join(""));
const STYLES = [
  "",
  "",
  "",
  "[source,@]\n",
  "[literal]\n",
  "[verse]\n",
  "[pass]\n",
  "[NOTE]\n",
  "[quote,@]\n",
  ".@ @\n",
];
const CELLS = ["|", "|", " |", " a|", " m|", " l|", "\n|", "\n\n|", "\na|\n", "\n2+|", "\n.2+|"];

const { blocks } = fc.letrec<{ block: string; blocks: string }>((tie) => ({
  block: fc.oneof(
    { maxDepth: 3, depthIdentifier: "blocks" },
    led(STYLES, lines),
    led(["* ", "** ", ". ", "<1> ", "@ @:: ", "@ @::\n  ", "@ @::\n\n", "  ", "NOTE: ", "> ", "// ", ":@: "], lines),
    led(["== ", "=== ", "[[@]]\n== ", "[discrete]\n== "], text),
    fc.constantFrom("@ @\n-------------", "image::@.png[@ @]", "'''", "```@\n@ @\n```", ',===\n@ @,"@, @"\n,==='),
    led(
      STYLES,
      fc
        .tuple(fc.constantFrom("----", "....", "++++", "////", "====", "======", "****", "____", "--"), tie("blocks"))
        .map(([mark, inner]) => `${mark}\n${inner}\n${mark}`),
    ),
    led(
      ["", '[cols="1,m"]\n', '[cols="a,l,1"]\n', '[%header,cols="2*m"]\n'],
      fc
        .array(led(CELLS, fc.oneof(text, led(["@\n\n ", "@\n\n[source]\n"], text))), { maxLength: 6 })
        .map((cells) => `|===\n|@${cells.join("")}\n|===`),
    ),
  ),
  blocks: fc
    .array(led(["\n\n", "\n\n", "\n\n", "\n", "\n+\n"], tie("block")), {
      minLength: 1,
      maxLength: 4,
      depthIdentifier: "blocks",
    })
    .map((each) => each.join("").replace(/^[\n+]+/, "")),
}));

export const GENERATED_WORD = /zq[a-j]{4}/g;

export const documents: fc.Arbitrary<string> = fc.tuple(blocks, fc.boolean()).map(([source, isCrlf]) => {
  let count = 0;
  const next = (): string =>
    `zq${String(count++)
      .padStart(4, "0")
      .replace(/\d/g, (digit) => "abcdefghij".charAt(+digit))}`;
  return `${source.replaceAll("@", next)}\n`.replaceAll("\n", isCrlf ? "\r\n" : "\n");
});
