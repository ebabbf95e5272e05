import { escapeRegex } from "../../checkers/patterns/translate.js";
import { maxBytesOf } from "../../formats/index.js";
import { passageAround } from "../../formats/read.js";
import { draft } from "../../formats/write.js";
import { withReplacement } from "../../proofread/finding.js";
import { decode, encode } from "../../text/encoding.js";
import type { Range } from "../../text/splice.js";
import type { FolderFinding } from "../scan/scan-paths.js";

const CHANGED = "the file changed since it was scanned";

/** An edit may cover less than its finding's words, as when one of a doubled pair goes. This covers them all. */
function wholeRange({ word, edit }: FolderFinding, text: string, editStart: number): Range {
  const pattern = new RegExp(word.split(" ").map(escapeRegex).join(String.raw`\s+`), "y");
  const first = editStart + Math.max(0, edit.before.search(/\S/));
  for (let start = first; start >= Math.max(0, editStart - word.length - 100); start--) {
    pattern.lastIndex = start;
    if (!pattern.test(text) || pattern.lastIndex < editStart) continue;
    const hasStrayApostrophe = !/['’]$/.test(word) && /['’]$/.test(edit.before);
    return { start, end: pattern.lastIndex + Number(hasStrayApostrophe) };
  }
  throw new Error(CHANGED);
}

/** The finding with a person's choice as its replacement. Throws if the file cannot hold that. */
export function withChoice(finding: FolderFinding, choice: string): FolderFinding {
  const { path, repository, rule, edit } = finding;
  if (choice === finding.replacement) return finding;
  const file = decode(repository.source.readNow(path, maxBytesOf(path)));
  if (!file) throw new Error("the file is no longer text");
  const chosen = { ...finding, ...withReplacement(finding, choice) };
  // Now, and not when saving, where it would cost the file's other fixes.
  encode({ ...file, text: choice });
  if (rule === "whitespace") return chosen;
  const place = passageAround(path, file.text, edit.start);
  if (!place) throw new Error(CHANGED);
  const { block, passage, at } = place;
  const [written] = draft([{ block, ...wholeRange(finding, passage.text, at), after: choice }]);
  if (!written) throw new Error("that would break the markup around it");
  const { start, end } = written.edit;
  return { ...chosen, edit: { ...written.edit, before: file.text.slice(start, end) } };
}
