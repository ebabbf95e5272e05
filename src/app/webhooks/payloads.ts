import type { Context } from "probot";
import { isBot } from "../../github/accounts.js";
import { describeEdit } from "../../pull-request/body/markers.js";
import { commandLikeLines, mentionsIn } from "../../pull-request/commands/command-line.js";
import type { Comment } from "../../pull-request/commands/order.js";
import type { Message } from "../inbox.js";

export type CommentEvent =
  "issue_comment.created" | "pull_request_review_comment.created" | "pull_request_review.submitted";

function timeOf(text: string | null | undefined): number {
  return Date.parse(text ?? "") || Date.now();
}

function locate(payload: Context<CommentEvent>["payload"]): Comment {
  if ("review" in payload) {
    const { id, submitted_at } = payload.review;
    return { pull: payload.pull_request.number, place: "review", id: Number(id), at: timeOf(submitted_at) };
  }
  const written = { id: Number(payload.comment.id), at: timeOf(payload.comment.created_at) };
  if ("issue" in payload) return { pull: payload.issue.number, place: "conversation", ...written };
  const { path, line, original_line, start_line, diff_hunk } = payload.comment;
  const diffLine = {
    path,
    line: line ?? original_line ?? undefined,
    startLine: start_line ?? undefined,
    text: diff_hunk?.trimEnd().split("\n").at(-1) || undefined,
  };
  return { pull: payload.pull_request.number, place: "diff", ...written, diffLine };
}

/** Undefined unless a person wrote something that may be a command, or may name the App. */
export function readComment(payload: Context<CommentEvent>["payload"]): (Message & { kind: "comment" }) | undefined {
  const { body, user } = "review" in payload ? payload.review : payload.comment;
  const author = user?.login ?? payload.sender?.login;
  if (!body || !author || isBot(user) || isBot(payload.sender)) return undefined;
  if (commandLikeLines(body).length + mentionsIn(body).length === 0) return undefined;
  return { kind: "comment", ...locate(payload), author, body };
}

/** Undefined unless the edit changed the body. */
export function readEdit({
  changes,
  pull_request,
  sender,
}: Context<"pull_request.edited">["payload"]): Message | undefined {
  const before = changes?.body?.from;
  if (typeof before !== "string" || !sender) return undefined;
  const edit = describeEdit(before, pull_request.body ?? "", timeOf(pull_request.updated_at));
  return { kind: "edit", pull: pull_request.number, editor: sender.login, edit };
}
