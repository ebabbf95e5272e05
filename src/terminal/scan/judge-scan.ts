import { judgeFromEnvironment } from "../../judge/judge.js";
import { isOpenToJudge } from "../../proofread/policy.js";
import { plural, warn } from "../output.js";
import { fileCache } from "./judge-cache.js";
import type { FolderFinding, FolderScan } from "./scan-paths.js";

/** Brings the verdict on each doubtful word in line with what the judge made of its findings. */
function judgedWords(local: FolderScan, findings: readonly FolderFinding[]): ReturnType<FolderScan["words"]> {
  const wordsOf = (list: readonly FolderFinding[]): Map<string, string> =>
    new Map(list.map(({ word, replacement }) => [word.toLowerCase(), replacement.toLowerCase()]));
  const found = wordsOf(local.findings);
  const kept = wordsOf(findings);
  const fixed = wordsOf(findings.filter(({ action }) => action === "fix"));
  return local.words().map((report) => {
    if (report.verdict !== "suggest" || !found.has(report.word)) return report;
    if (fixed.has(report.word)) return { ...report, verdict: "fix", replacement: fixed.get(report.word) };
    return kept.has(report.word) ? report : { ...report, verdict: "unknown", replacement: undefined };
  });
}

/**
 * Checks the judge's variables at once, and gives the step that judges a scan. Nothing shows that a folder is public,
 * so each counts as private: its sentences are sent only if the user asks now or its config allows it.
 */
export function prepareJudge(isAsked: boolean): (local: FolderScan) => Promise<FolderScan> {
  const judge = judgeFromEnvironment(process.env, { cache: fileCache(), onProblem: warn });
  if (!judge) throw new Error("--judge needs PROOFPULL_JUDGE_URL and PROOFPULL_JUDGE_MODEL to be set");
  const maySend = ({ repository }: FolderFinding): boolean => isAsked || repository.config.judge.allowPrivate;
  return async (local) => {
    const unsent = local.findings.filter((finding) => !maySend(finding) && isOpenToJudge(finding)).length;
    if (unsent > 0) warn(`${plural(unsent, "suggestion")} not sent to the judge: pass --judge to allow it`);
    const judged = await judge.review(local.findings.filter(maySend));
    const place = ({ shownPath, edit }: FolderFinding): string => `${edit.start}:${shownPath}`;
    const byPlace = new Map(judged.map((finding) => [place(finding), finding]));
    const findings = local.findings.flatMap((each) => (maySend(each) ? (byPlace.get(place(each)) ?? []) : each));
    return { ...local, findings, words: () => judgedWords(local, findings) };
  };
}
