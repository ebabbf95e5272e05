import type { Guard, Winner } from "./guard.js";

/** Articles, subjects and the plain forms of "to be": "returns index of entry", "0 if not found". */
const OFTEN_LEFT_OUT = new Set(["the", "a", "an", "it", "you", "we", "is", "are"]);

function isTerse({ passage, reading: { slip, at, written, meant } }: Winner): boolean {
  if (!passage.isComment) return false;
  if (slip === "missing") return OFTEN_LEFT_OUT.has(meant);
  // With no subject, a summary may command or describe: "Return", "Returns".
  return at === 0 && (meant === `${written}s` || written === `${meant}s`);
}

export const TERSE: Guard = {
  name: "a comment may be a fragment",
  silences: true,
  slips: ["missing", "form"],
  applies: isTerse,
  examples: [
    "// Sends copy of the letter to each reader with same address.",
    "// Set this flag if want to send the letter twice.",
  ],
};
