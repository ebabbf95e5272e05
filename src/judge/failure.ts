import type { Reply } from "./post.js";

/** Fewer questions in a request might succeed. */
export class TooLong extends Error {}

const CHECK_KEY = "check PROOFPULL_JUDGE_API_KEY";
const REMEDIES: Readonly<Record<number, string>> = {
  401: CHECK_KEY,
  403: CHECK_KEY,
  404: "check PROOFPULL_JUDGE_URL and PROOFPULL_JUDGE_MODEL",
  503: "it may be busy, or still loading the model",
};

function isOverContext({ status, text }: Reply): boolean {
  return status === 413 || /context[ _](size|length|window)/i.test(text);
}

/** Whether an error may be the server's way to say that it does not know one of the request's optional fields. */
export function mayRefuseField(reply: Reply): boolean {
  if (reply.status < 400 || isOverContext(reply)) return false;
  return [400, 422].includes(reply.status) || /response_format|json_schema/.test(reply.text);
}

/** In our own words, since a server's may quote the document or the key. */
export function failureOf(reply: Reply): Error {
  const answered = `it answered with status ${reply.status}`;
  if (isOverContext(reply)) return new TooLong(`${answered}: the model's context is too small`);
  const remedy = REMEDIES[reply.status];
  return new Error(remedy ? `${answered}: ${remedy}` : answered);
}
