import { around } from "../../../text/shown.js";
import type { Guard } from "../guard.js";
import { REACH, setOff, within } from "./set-off.js";

export const MESSAGE =
  "(?:error|exception|warning|message|alert|panic|traceback|diagnostic|notification|log (?:line|entry))";
const EMITS =
  "(?:(?:fail|crash|exit|abort|die|reject|respond|repl[iy]|stop)(?:s|e?d|es|ing)? with|" +
  "(?:print|throw|raise|emit|complain|warn|output)(?:s|e?d|n|ing)?|log(?:s|ged))";
const PROGRAM =
  "(?:log|console|terminal|dialog|screen|output|server|client|compiler|installer|command|tool|program|script|app|service)";
const PROGRAM_SAYS = String.raw`${PROGRAM}s? (?:\w+ )?(?:say|show|read|report|display|contain)s?`;
/** It takes a subject, since a bare "see" points to a section. */
const READER_SEES = String.raw`(?:you|users?|people|they|we) (?:\w+ ){0,2}(?:see|get|receive|encounter)s?:? $`;
const INTRODUCES_MESSAGE = new RegExp(
  String.raw`\b(?:${MESSAGE}s?${within(4)}|(?:${EMITS}|${PROGRAM_SAYS})${within(2)}|${READER_SEES})`,
  "i",
);
const ENDS_WITH_MESSAGE = new RegExp(String.raw`\b(?:${MESSAGE}|(?:fail|crash|exit)\w* with):? $`, "i");
const CALLED_MESSAGE = new RegExp(
  String.raw`^ (?:${MESSAGE}s?|(?:is|was|gets) (?:printed|logged|thrown|raised)|(?:appears )?in (?:the|your) (?:logs?|console|output))\b`,
  "i",
);
const READS_AS_MESSAGE =
  /^\W{0,4}(?:error|fatal|failed to|unable to|could not|cannot|invalid|unexpected)\b|\b(?:error|exception)\b.{0,40}\b(?:while|when|during)\b/i;
const LABELLED_MESSAGE =
  /(?:^|\n)[ \t]*(?:\w*(?:Error|Exception)|ERROR|FATAL|error|fatal|panic)(?: ?\[?[A-Z]*\d+\]?)?: [^\n.]*$/;

export const QUOTED_MESSAGE: Guard = {
  name: "it is in a program's message, which people search for as it is",
  applies: (winner) => {
    if (LABELLED_MESSAGE.test(around(winner.passage, winner.hit, REACH).before)) return true;
    const quoted = setOff(winner, "quotation");
    if (!quoted) return ENDS_WITH_MESSAGE.test(setOff(winner, "emphasis")?.before ?? "");
    const { before, inside, after } = quoted;
    return INTRODUCES_MESSAGE.test(before) || CALLED_MESSAGE.test(after) || READS_AS_MESSAGE.test(inside);
  },
  examples: [
    'The upload fails with "Could not recieve the second part" on slow links.',
    "Ignore the “the service is not avaliable” warning in the first minute.",
    "TypeError: the value is not compatable with this field",
  ],
};
