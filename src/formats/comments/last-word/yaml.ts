import { CST, Lexer } from "yaml";
import type { Range } from "../../../text/splice.js";

/** By the lexer, since a template such as a Helm chart is no valid document and still has comments. */
export function yamlComments(text: string): Range[] {
  const comments: Range[] = [];
  let [at, previous] = [0, ""];
  for (const token of new Lexer().lex(text)) {
    if (token.startsWith("#") && previous !== CST.SCALAR) comments.push({ start: at, end: at + token.length });
    if (previous === CST.SCALAR || ![CST.SCALAR, CST.DOCUMENT, CST.FLOW_END].includes(token)) at += token.length;
    previous = token;
  }
  return comments;
}
