import type { JSX } from "preact";
import { ROW } from "../../components/paging.js";

const STEPS: Record<string, number> = { j: 1, k: -1 };
const ARROWS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

/** Where `j` and `k` go on from when the focus is on no row. */
let lastRow: HTMLElement | undefined;

function focus(row: HTMLElement | null | undefined): void {
  row?.focus({ preventScroll: true });
  row?.scrollIntoView({ block: "nearest" });
}

export function focusRow(key: string): void {
  focus(document.querySelector<HTMLElement>(`[data-row="${CSS.escape(key)}"]`));
}

/** Preact draws in a microtask, so this ends before the next key can arrive. */
const drawn = (): Promise<void> => Promise.resolve();

/** It opens a folded list on its way, so that no row is passed unseen. */
async function move(from: HTMLElement, step: number, skips?: (stop: HTMLElement) => boolean): Promise<void> {
  const stops = [...(from.closest("section, main")?.querySelectorAll<HTMLElement>(`${ROW}, .more`) ?? [])];
  const onward = (step > 0 ? stops : stops.reverse()).slice(stops.indexOf(from) + 1);
  const next = onward.find((stop) => !skips?.(stop));
  if (!next?.matches(".more")) return focus(next ?? from);
  next.click();
  await drawn();
  return move(from, step, skips);
}

/** A key presses the button that names it, so that keys and clicks cannot differ. A capital is for the whole word. */
async function press(row: HTMLElement, key: string, isWide: boolean): Promise<void> {
  const word = isWide ? row.closest(".word") : null;
  const selector = `button[data-key="${key}"]:not([aria-disabled="true"])`;
  // A word with a single place may have only that place's buttons.
  const button =
    word?.querySelector<HTMLElement>(`.word-heading ${selector}`) ?? row.querySelector<HTMLElement>(selector);
  if (!button) return;
  button.click();
  await drawn();
  if (key === "u") focus(row);
  else await move(row, 1, (stop) => word?.contains(stop) || stop.matches(".is-hidden, .is-gone"));
}

function fromControl(event: KeyboardEvent, control: HTMLElement): void {
  const isSearch = control.matches("[type=search]");
  const leaves = event.key === "Enter" || (isSearch && event.key === "ArrowDown");
  const first = control.closest("section")?.querySelector<HTMLElement>(ROW);
  if (!leaves || !first || event.isComposing) return;
  event.preventDefault();
  focus(first);
}

function onKeyDown(event: KeyboardEvent): void {
  const { key, repeat } = event;
  const target = event.target as HTMLElement;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const row = target.closest<HTMLElement>(ROW);
  const step = STEPS[key.toLowerCase()] ?? (row ? ARROWS[key] : undefined);
  // A key that is held down presses once.
  if (repeat && key === "Enter") event.preventDefault();
  else if (target.matches("input[type=search], select")) fromControl(event, target);
  else if (step) {
    event.preventDefault();
    const from = row ?? (lastRow?.isConnected ? lastRow : undefined);
    if (from) void move(from, step);
    else focus(document.querySelector<HTMLElement>(ROW));
  } else if (repeat) return;
  else if (key.toLowerCase() === "z") document.querySelector<HTMLElement>('button[data-key="z"]')?.click();
  else if (key === "Escape") [...document.querySelectorAll<HTMLElement>(".notice .dismiss")].at(-1)?.click();
  else if (key === "Enter" && target === row) row.querySelector<HTMLElement>("a, .term")?.click();
  else if (row && /^[aru]$/i.test(key)) void press(row, key.toLowerCase(), event.shiftKey);
}

export function listenToKeys(): void {
  document.addEventListener("keydown", onKeyDown);
  document.addEventListener("focusin", ({ target }) => {
    lastRow = (target as HTMLElement).closest<HTMLElement>(ROW) ?? lastRow;
  });
  // The second half of a double click on a button was aimed at what the first has changed.
  let wasOnButton = false;
  const dropSecond = (event: MouseEvent): void => {
    if (event.detail <= 1)
      wasOnButton = (event.target as HTMLElement).closest("button.button, .more, .dismiss") !== null;
    else if (wasOnButton) {
      event.preventDefault();
      event.stopPropagation();
    }
  };
  for (const type of ["mousedown", "click"] as const) document.addEventListener(type, dropSecond, { capture: true });
}

export function KeyHelp({ keys }: { keys: [key: string, does: string][] }): JSX.Element {
  return (
    <p class="keys">
      <span>
        <kbd>j</kbd> <kbd>k</kbd> move
      </span>
      {keys.map(([key, does]) => (
        <span key={key}>
          <kbd>{key}</kbd> {does}
        </span>
      ))}
    </p>
  );
}
