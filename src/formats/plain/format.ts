import type { Excerpt } from "../excerpt.js";
import { type Document, type Format, Unread } from "../format.js";
import { isGenerated } from "../generated.js";
import { RST } from "../rst/format.js";
import { plainBlocks } from "./blocks.js";
import { isLicence, isOtherKind, shareOfSentences, signOfRst } from "./content.js";
import { dialectOf } from "./names.js";
import { PLAIN_SYNTAX } from "./syntax.js";

/** Plain text has no comments of its own, so a line that starts with any usual mark is one. */
const COMMENT = /^[ \t]{0,80}(?:#+|\/\/+|;+|%+|--|\.\.|<!--|\/\*+)(.{0,5000}?)(?:-->|\*\/|$)/gm;
const LEAST_SHARE_OF_SENTENCES = 0.3;

function read(file: Excerpt, dialect: string): Document {
  const { text } = file;
  if (isLicence(text)) throw new Unread("licence");
  if (isOtherKind(text)) throw new Unread("not-prose");
  const sign = signOfRst(text);
  if (!sign && isGenerated(text, { comment: COMMENT })) throw new Unread("generated");
  const document: Document = sign ? { ...RST.read(file, ""), format: "rst" } : { blocks: plainBlocks(file) };
  const isDocument = dialect === "named" || sign === "sure";
  if (!isDocument && shareOfSentences(document.blocks) < LEAST_SHARE_OF_SENTENCES) throw new Unread("not-prose");
  return document;
}

export const PLAIN: Format = {
  name: "text",
  label: "plain-text",
  mayBe: ["rst"],
  syntaxes: [PLAIN_SYNTAX],
  comment: COMMENT,
  dialectOf,
  read,
};
