import fc from "fast-check";

export const SEEDED = { seed: 20261221, numRuns: 300 };

const PLAIN = ["keep the parcel", "we send it", "a label", "to the porter", "and wait"];
export const FAULTS = ["you will recieve it", "a seperate box", "on the the shelf", "with a error", "more then two"];
const MARKED = [
  (text) => `*${text}*`,
  (text) => `**${text}**`,
  (text) => `_${text}_`,
  (text) => `\`${text}\``,
  (text) => `\`\` ${text} \` \`\``,
  (text) => `[${text}](to.md)`,
  (text) => `[link](to.md "${text}")`,
  (text) => `[link](<${text}>)`,
  (text) => `![${text}](to.png)`,
  (text) => `<b>${text}</b>`,
  (text) => `<a title="${text}">`,
  (text) => `<!-- ${text} -->`,
  (text) => `https://example.com/${text.replaceAll(" ", "-")}`,
  (text) => `${text}.`,
  (text) => `${text} 🎉 café`,
];
const STRAY = ["`", "\\`", "[", "]", "](", ")", "<", ">", "*", "_", "|", "&amp;", "\\", '"'];
const OPENERS = ["", "", "", "", "> ", ">", "- ", "* ", "1. ", "2) ", "  ", "   ", "    ", "\t", "# ", "| "];
const WHOLE_LINES = [
  "",
  "",
  "",
  "```",
  "~~~",
  "````",
  "---",
  "===",
  "| --- |",
  "--- | ---",
  "<div>",
  "</div>",
  "<pre>",
  "</pre>",
  "-",
];

const words = fc.constantFrom(...PLAIN, ...FAULTS);
const piece = fc.oneof(
  { weight: 5, arbitrary: words },
  { weight: 4, arbitrary: fc.tuple(fc.constantFrom(...MARKED), words).map(([mark, text]) => mark(text)) },
  { weight: 1, arbitrary: fc.constantFrom(...STRAY) },
);
const content = fc.oneof(
  fc.constantFrom(...WHOLE_LINES),
  fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(" ")),
);
const line = fc
  .tuple(fc.array(fc.constantFrom(...OPENERS), { maxLength: 2 }), content)
  .map(([openers, text]) => openers.join("") + text);

/** Markdown of every kind of block, well formed or not, with faults in prose and out of it. */
export const documents = fc
  .tuple(fc.array(line, { minLength: 1, maxLength: 12, size: "max" }), fc.constantFrom("\n", "\r\n"))
  .map(([lines, end]) => ["Title", "", ...lines, ""].join(end));
