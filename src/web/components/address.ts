import { useState } from "preact/hooks";

/** A control's value, which the address keeps through a reload, Back or a shared link. It adds no step to the history. */
export function useAddress(name: string): { value: string; onChange(value: string): void } {
  const [value, setValue] = useState(() => new URLSearchParams(location.search).get(name) ?? "");
  const onChange = (next: string): void => {
    setValue(next);
    const url = new URL(location.href);
    if (next) url.searchParams.set(name, next);
    else url.searchParams.delete(name);
    try {
      history.replaceState(null, "", url);
    } catch {
      // Safari limits how often the address may change, and a sandbox forbids it. The control still works.
    }
  };
  return { value, onChange };
}
