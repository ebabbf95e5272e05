import { fitUnderlines } from "../underline.js";
import { widthOf } from "../width.js";
import { isRule } from "./markers.js";
import type { Page } from "./page.js";

/** A shorter rule is an underline only if it covers its title. */
const SURE_RULE = 4;

/** Reads a title with its rules, or a rule alone, and gives the next line. Undefined if neither starts here. */
export function readTitle(page: Page, at: number, to: number): number | undefined {
  const { indent } = page.at(at);
  const isRuleAt = (number: number): boolean =>
    number < to && page.at(number).indent === indent && isRule(page.textOf(number));
  const hasOverline = isRuleAt(at);
  const [titleAt, underAt] = hasOverline ? [at + 1, at + 2] : [at, at + 1];
  const isFenced = hasOverline && page.textOf(at) === "```";
  if (isFenced || page.isBlank(titleAt) || !isRuleAt(underAt))
    return hasOverline && page.textOf(at).length >= SURE_RULE ? at + 1 : undefined;
  const [title, under] = [page.at(titleAt), page.at(underAt)];
  const words = page.textOf(titleAt);
  const slack = under.end - under.start - (title.indent - indent + widthOf(words));
  if (slack < 0 && under.end - under.start < SURE_RULE) return undefined;
  // A tab's width would change with the words before it.
  const block = page.add(words.includes("\t") ? "code" : "heading", title, Number(slack < 0));
  if (block) block.fit = fitUnderlines(page.text, title, hasOverline ? [page.at(at), under] : [under], slack);
  return underAt + 1;
}
