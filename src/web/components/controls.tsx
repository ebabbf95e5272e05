import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { number } from "./text.js";

export interface Field {
  value: string;
  onChange(value: string): void;
}

/** Of several on a page, only the main one answers to the slash. */
export function Search({
  value,
  onChange,
  hint,
  isMain = true,
}: Field & { hint: string; isMain?: boolean }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (!isMain) return;
    const focusOnSlash = (event: KeyboardEvent): void => {
      if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      input.current?.select();
    };
    document.addEventListener("keydown", focusOnSlash);
    return () => document.removeEventListener("keydown", focusOnSlash);
  }, [isMain]);
  return (
    <div class="search">
      <input
        type="search"
        aria-label={isMain ? "Search" : hint}
        aria-keyshortcuts={isMain ? "/" : undefined}
        placeholder={hint}
        spellcheck={false}
        ref={input}
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
      {isMain && <kbd>/</kbd>}
    </div>
  );
}

interface FilterProps extends Field {
  label: string;
  values: string[];
  /** Otherwise the commonest come first. */
  isAlphabetical?: boolean;
}

/** Offers each of the values with how often it occurs. An empty value chooses all. */
export function Filter({ label, values, isAlphabetical, value, onChange }: FilterProps): JSX.Element {
  const counts = new Map<string, number>();
  // What is chosen stays on offer when its last row goes.
  if (value) counts.set(value, 0);
  for (const each of values) counts.set(each, (counts.get(each) ?? 0) + 1);
  return (
    <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
      <option value="">Every {label.toLowerCase()}</option>
      {[...counts]
        .sort((a, b) => (isAlphabetical ? a[0].localeCompare(b[0]) : b[1] - a[1]))
        .map(([name, times]) => (
          <option key={name} value={name}>
            {name} ({number(times)})
          </option>
        ))}
    </select>
  );
}

/** One stop for the Tab key, with arrow keys inside it, as the ARIA tabs pattern asks. */
export function Tabs({ names, panel, value, onChange }: Field & { names: string[]; panel: string }): JSX.Element {
  const onKeyDown = (event: KeyboardEvent): void => {
    const now = names.indexOf(value);
    const next = { ArrowLeft: now - 1, ArrowRight: now + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const tab = [...(event.currentTarget as Element).children].at(next % names.length) as HTMLElement;
    tab.focus();
    tab.click();
  };
  return (
    <div role="tablist" aria-label="View" onKeyDown={onKeyDown}>
      {names.map((name) => (
        <button
          key={name}
          type="button"
          role="tab"
          aria-controls={panel}
          aria-selected={name === value}
          tabIndex={name === value ? 0 : -1}
          onClick={() => onChange(name)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
