import { useMemo, useRef } from "preact/hooks";

export type Kept<T> = T & { isGone?: boolean };

/** All that a list has held, in the order first seen, so that a refresh puts no other row under the focus or the pointer. */
export function useKept<T extends object>(items: readonly T[], keyOf: (item: T) => string): Kept<T>[] {
  const seen = useRef(new Map<string, Kept<T>>()).current;
  return useMemo(() => {
    const now = new Map(items.map((item) => [keyOf(item), item]));
    for (const [key, item] of seen) if (!now.has(key)) seen.set(key, { ...item, isGone: true });
    for (const [key, item] of now) seen.set(key, item);
    return [...seen.values()];
  }, [items]);
}
