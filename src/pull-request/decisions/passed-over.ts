import type { Finding } from "../../proofread/finding.js";
import { held } from "../../proofread/policy.js";
import { acceptKey, isFixBox, placeKey, possibleBoxIds, twinBox } from "../identity.js";
import type { PullRecord, State } from "../state.js";

const REMEMBERED_KEYS = 5000;

/** Notes that the suggestions among these boxes were seen and not taken. */
export function passOver(state: State, { boxes }: PullRecord, ids: readonly string[]): void {
  const keys = ids.flatMap((id) => {
    const box = boxes[id];
    if (!box || isFixBox(id)) return [];
    // Where the same change was a fix in other places, nothing was said against the word itself.
    return [...(box.places ?? []), ...(twinBox(id) in boxes ? [] : box.acceptKeys)];
  });
  passOverKeys(state, keys);
}

export function passOverKeys(state: State, keys: readonly string[]): void {
  state.passedOver = [...new Set([...state.passedOver, ...keys])].slice(-REMEMBERED_KEYS);
}

/** Counts change with every merge, and may make us surer. What a maintainer left unticked stays a suggestion. */
export function keepPassedOver(state: State, findings: readonly Finding[]): Finding[] {
  if (state.passedOver.length === 0) return [...findings];
  const keys = new Set(state.passedOver);
  return findings.map((finding) => {
    if (finding.action !== "fix" || finding.rule === "correction") return finding;
    if (![placeKey(finding), acceptKey(finding), ...possibleBoxIds(finding).map(twinBox)].some((key) => keys.has(key)))
      return finding;
    return held(finding, "it was left unticked before");
  });
}
