import { isBodyCurrent } from "../../../pull-request/body/body.js";
import { tickedFindings } from "../../../pull-request/proposal.js";
import type { Pull } from "../../../pull-request/pull.js";
import type { Preview } from "../../job-result.js";
import type { Intent } from "./intent.js";

/** What carrying out the intent would change. Undefined if nothing. */
export function previewOf(
  { plan, content, hasWork }: Intent,
  open: Pull | undefined,
  title: string,
): Preview | undefined {
  if (!hasWork) return open && { action: "close", title: open.title, fixes: [], suggestions: 0 };
  if (open && !plan?.commits.length && isBodyCurrent(open.body, content)) return undefined;
  const { proposal } = content;
  return {
    action: open ? "update" : "open",
    title: open?.title ?? title,
    fixes: tickedFindings(proposal).map(({ path, line, word, replacement }) => ({ path, line, word, replacement })),
    suggestions: proposal.boxes.filter(({ ticked }) => !ticked).length,
  };
}
