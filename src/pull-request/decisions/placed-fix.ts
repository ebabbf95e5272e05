import { isSmallWord } from "../commands/words.js";
import { boxId, type Placed, sharedBoxId } from "../identity.js";
import type { FileEdits, PlacedEdit, PlacedFix } from "../state.js";
import { wordingOf } from "./subjects.js";

/** As much of it as is stored. */
export function slimFix(fix: Placed | PlacedFix): PlacedFix {
  const { place, suggestions } = fix;
  return { ...wordingOf(fix), suggestions, place, box: "box" in fix ? fix.box : boxId(fix) };
}

export function replacementOf({ fix, word, before, after }: PlacedEdit): string {
  // Of the edits that release 0.1 stored, only a doubled word's is smaller than its words.
  return fix?.replacement ?? (before === word || after.trim() ? after : word.replace(/ .*/, ""));
}

/** As much as can be told of a fix that release 0.1 stored. */
function guessFix(edit: PlacedEdit): NonNullable<PlacedEdit["fix"]> {
  const { word, whitespace } = edit;
  const rule = whitespace ? "whitespace" : word.includes(" ") || isSmallWord(word) ? "wrong-word" : "spelling";
  const replacement = replacementOf(edit);
  return {
    rule,
    replacement,
    context: { before: "", after: "" },
    box: sharedBoxId({ action: "fix", rule, word, replacement }),
  };
}

export function fixesIn(files: readonly Pick<FileEdits, "path" | "edits">[]): PlacedFix[] {
  return files.flatMap(({ path, edits }) =>
    edits.map((edit) => {
      const { word, line, place, fix = guessFix(edit) } = edit;
      return { ...fix, path, word, line, place, suggestions: [fix.replacement] };
    }),
  );
}
