import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { number } from "./text.js";

/** What the keys move between. Its value is the row's identity. */
export const ROW = "[data-row]";

/**
 * The first items of a list and the button that shows more, since thousands at once would make typing slow. It starts
 * again when `query` changes, and stays as far open as it was when the list is only refreshed.
 */
export function usePaging<T>(
  items: readonly T[],
  size: number,
  query: unknown = items.length,
): { shown: T[]; more: JSX.Element | undefined } {
  const [paged, setPaged] = useState({ query, limit: size });
  const opened = useRef<() => void>(undefined);
  useLayoutEffect(() => opened.current?.(), [paged]);
  const limit = paged.query === query ? paged.limit : size;
  const left = items.length - limit;
  const showMore = ({ parentElement }: HTMLElement): void => {
    const rows = (): HTMLElement[] => [...(parentElement?.querySelectorAll<HTMLElement>(ROW) ?? [])];
    const known = rows().length;
    // The button moves on or goes, so the focus goes to the first new row.
    opened.current = () => rows()[known]?.focus();
    setPaged({ query, limit: limit * 2 });
  };
  const more = (
    <button type="button" class="more" onClick={(event) => showMore(event.currentTarget)}>
      {left > limit ? `Show ${number(limit)} more of ${number(left)}` : `Show the last ${number(left)}`}
    </button>
  );
  return { shown: items.slice(0, limit), more: left > 0 ? more : undefined };
}
