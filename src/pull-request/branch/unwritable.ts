import type { SettingsProblem } from "../../source/problem.js";
import type { Resolution } from "../decisions/resolve.js";
import type { State } from "../state.js";

/** Any file there, a document too, needs the permission for workflows, which would let an App run code. */
export function isWorkflow(path: string): boolean {
  return path.toLowerCase().startsWith(".github/workflows/");
}

/** Undefined if the App may write the file. */
export function whyUnwritable({ restricted }: State, path: string): string | undefined {
  if (isWorkflow(path)) return "proofpull may not write in the folder for workflows";
  return restricted?.includes(path) ? "a push rule refused a change that included it" : undefined;
}

/** The findings that can be fixed, and a problem for each file that has others. */
export function splitWritable(
  state: State,
  all: readonly Resolution[],
): { writable: Resolution[]; problems: SettingsProblem[] } {
  const problems = [...new Set(all.map(({ fix }) => fix.path))].flatMap((path) => {
    const reason = whyUnwritable(state, path);
    return reason ? { path, message: `its typos are left, as ${reason}` } : [];
  });
  const left = new Set(problems.map(({ path }) => path));
  return { writable: all.filter(({ fix }) => !left.has(fix.path)), problems };
}
