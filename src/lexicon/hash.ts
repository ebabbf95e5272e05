export const HASH_SEED = 0x811c9dc5 | 0;

/** One step of FNV-1a. */
export function hashStep(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x01000193);
}

/** Spreads a hash's high bits into the low ones, which choose the slot. */
export function spread(hash: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return mixed ^ (mixed >>> 13);
}

export function hashText(text: string): number {
  let hash = HASH_SEED;
  for (let at = 0; at < text.length; at++) hash = hashStep(hash, text.charCodeAt(at));
  return spread(hash);
}

/** A power of two that leaves a table of that many entries at most two-thirds full. */
export function slotsFor(entries: number): number {
  return 2 ** Math.ceil(Math.log2(entries * 1.5 + 2));
}
