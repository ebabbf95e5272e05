import * as z from "zod";
import { DOCUMENT_FORMATS } from "../formats/format.js";
import { RULE_NAMES, type RuleName } from "../proofread/finding.js";
import { DEFAULT_CONFIG as defaults } from "./config.js";

function text(what: string, longest: number, shape = /^[^\r\n]*\S[^\r\n]*$/): z.ZodString {
  const error = `must be ${what}`;
  return z
    .string({ error })
    .max(longest, { error: `must be at most ${longest} characters long`, abort: true })
    .regex(shape, { error });
}

function list(item: z.ZodString, what: string, most: number): z.ZodDefault<z.ZodArray<z.ZodString>> {
  return z
    .array(item, { error: `must be a list of ${what}` })
    .max(most, { error: `must have at most ${most} entries` })
    .default([]);
}

function flag(standard: boolean): z.ZodDefault<z.ZodBoolean> {
  return z.boolean({ error: "must be true or false" }).default(standard);
}

function between(least: number, most: number, kind: "number" | "whole number" = "number"): z.ZodNumber {
  const error = `must be a ${kind} from ${least} to ${most}`;
  const number = kind === "number" ? z.number({ error }) : z.int({ error });
  return number.min(least, { error }).max(most, { error });
}

const SECTION = { error: "must be a mapping of keys to values" };
const phrase = text("a word or phrase", 100);
const globs = list(text("a glob", 500), "globs", 1000);
const rules = Object.fromEntries(RULE_NAMES.map((rule) => [rule, flag(defaults.rules[rule])]));

export const configSchema = z
  .strictObject(
    {
      enabled: flag(defaults.enabled).describe("Set to false to leave this repository alone."),
      formats: z
        .array(
          z.enum(DOCUMENT_FORMATS, {
            error: `must be one of ${DOCUMENT_FORMATS.map((name) => `\`${name}\``).join(", ")}`,
          }),
          {
            error: "must be a list of formats",
          },
        )
        .default(defaults.formats)
        .describe("The kinds of document that are read."),
      comments: flag(defaults.comments).describe(
        "Also read comments and docstrings, in source code and in documents' code blocks.",
      ),
      include: globs.describe("Proofread only the files that match, in .gitignore syntax. Empty means every file."),
      exclude: globs.describe("Never proofread the files that match, in .gitignore syntax."),
      words: list(phrase, "words", 50_000).describe("Words and phrases that are never reported, in any case."),
      corrections: z
        .record(phrase, phrase, { error: "must be a mapping of words to their replacements" })
        .default({})
        .describe("Your own fixes: each word or phrase, and what replaces it."),
      rules: z
        .strictObject(rules as Record<RuleName, z.ZodDefault<z.ZodBoolean>>, SECTION)
        .prefault({})
        .describe("Turns each rule on or off."),
      confidence: between(0.5, 1)
        .default(defaults.confidence)
        .describe("The confidence that a fix needs. A finding below it is only suggested."),
      limits: z
        .strictObject(
          {
            fixes: between(1, 1000, "whole number")
              .default(defaults.limits.fixes)
              .describe("The most distinct fixes in one pull request."),
            files: between(1, 1000, "whole number")
              .default(defaults.limits.files)
              .describe("The most files in one pull request."),
            pullRequestsPerHour: between(1, 1000, "whole number")
              .default(defaults.limits.pullRequestsPerHour)
              .describe("Wait while the installation has opened this many pull requests in the last hour."),
          },
          SECTION,
        )
        .prefault({})
        .describe("How much is proposed at once. The rest follows later."),
      hoursBetweenPullRequests: between(0, 24 * 366)
        .default(defaults.hoursBetweenPullRequests)
        .describe("The least time between two pull requests in this repository."),
      title: text("one line of text", 256).default(defaults.title).describe("The pull request's title."),
      commitMessage: text("text", 5000, /\S/).default(defaults.commitMessage).describe("The commit's message."),
      labels: list(text("a label's name", 50), "labels", 100).describe("Labels for each new pull request."),
      reviewers: list(
        text("a login, or a team as organisation/team", 150, /^@?[\w-]+(\/[\w.-]+)?$/),
        "logins or teams",
        15,
      ).describe("Who is asked to review: logins, or teams as organisation/team."),
      draft: flag(defaults.draft).describe("Open pull requests as drafts."),
      signOff: text(
        "a name and address, as in `Docs Team <docs@example.com>`",
        200,
        /^[^<>\r\n]+ <[^<>\s@]+@[^<>\s@]+>$/,
      )
        .optional()
        .describe("Ends each commit message with a Signed-off-by line for this name and address."),
      contributions: z
        .enum(["check", "review", "off"], { error: "must be `check`, `review` or `off`" })
        .default(defaults.contributions)
        .describe("How typos in people's pull requests are shown: in a check run, in a review as well, or not at all."),
      judge: z
        .strictObject(
          {
            allowPrivate: flag(defaults.judge.allowPrivate).describe(
              "Lets a private repository's sentences be sent to the operator's language model.",
            ),
          },
          SECTION,
        )
        .prefault({})
        .describe("The optional language-model judge."),
    },
    SECTION,
  )
  .meta({ title: "proofpull configuration", description: "The contents of .github/proofpull.yml." });

/** The published form of the schema. Draft 7 is the newest that every YAML editor reads. */
export function jsonSchema(): object {
  return z.toJSONSchema(configSchema, { io: "input", target: "draft-7" });
}
