import type { Notice } from "../pull-request/notices.js";
import { unlessFailed, unlessRefused } from "./errors.js";
import type { Remote } from "./repository.js";

const CHECK_NAME = "proofpull";

/** Shows a notice on a commit, once. It is neutral, so it fails no build. Returns false if GitHub refuses. */
export async function ensureNotice({ client, at }: Remote, commit: string, notice: Notice): Promise<boolean> {
  const listed = await unlessFailed(
    client.request("GET /repos/{owner}/{repo}/commits/{ref}/check-runs", {
      ...at,
      ref: commit,
      check_name: CHECK_NAME,
    }),
  );
  if (listed?.data.check_runs?.some(({ output }) => output?.summary === notice.summary)) return true;
  const run = {
    name: CHECK_NAME,
    head_sha: commit,
    status: "completed",
    conclusion: "neutral",
    output: notice,
  } as const;
  return (
    (await unlessRefused(client.request("POST /repos/{owner}/{repo}/check-runs", { ...at, ...run }))) !== undefined
  );
}
