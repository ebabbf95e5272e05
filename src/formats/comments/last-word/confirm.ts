import type { Range } from "../../../text/splice.js";
import type { Confirm } from "../../excerpt.js";
import { Unread } from "../../format.js";
import { keepsSkeleton } from "../../last-word.js";
import { commentsByGrammar } from "./grammars.js";

async function tomlComments(text: string): Promise<Range[] | undefined> {
  const { parseTOML } = await import("toml-eslint-parser");
  try {
    return parseTOML(text, { tomlVersion: "1.1" }).comments.map(({ range: [start, end] }) => ({ start, end }));
  } catch {
    return undefined;
  }
}

/** By the language's real parser. Undefined if that cannot read the text. */
export async function parsedComments(language: string, text: string): Promise<Range[] | undefined> {
  if (language === "yaml") return (await import("./yaml.js")).yamlComments(text);
  return language === "toml" ? tomlComments(text) : commentsByGrammar(language, text);
}

/** A change outside a comment shows in what is left without them, and so does one that moves a comment's end. */
export function keepsCode(language: string, source: string): Confirm {
  return keepsSkeleton(source, async (text) => {
    const comments = await parsedComments(language, text);
    if (!comments && language !== "toml")
      throw new Unread("unparsable", "its language's parser crashed or ran out of time");
    if (!comments) return undefined;
    const code: string[] = [];
    let at = 0;
    for (const { start, end } of comments.sort((a, b) => a.start - b.start)) {
      if (start >= at) code.push(text.slice(at, start));
      at = Math.max(at, end);
    }
    return JSON.stringify([...code, text.slice(at)]);
  });
}
