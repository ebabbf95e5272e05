import type { Finding } from "../../proofread/finding.js";
import { printable } from "../output.js";

/** The printable text on each side of a finding, cut so that it fits in `width` characters together with the word. */
export function excerpt({ sentence, word, replacement }: Finding, width: number): Finding["sentence"] {
  const before = [...printable(sentence.before).trimStart()];
  const after = [...printable(sentence.after).trimEnd()];
  const room = Math.max(width - Math.max(word.length, replacement.length), 10);
  const left = Math.min(before.length, Math.max(Math.ceil(room / 2), room - after.length));
  const right = room - left;
  return {
    before: (left < before.length ? ["…", ...before.slice(1 - left)] : before).join(""),
    after: (right < after.length ? [...after.slice(0, right - 1), "…"] : after).join(""),
  };
}
