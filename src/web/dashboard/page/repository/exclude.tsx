import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { count } from "../../../components/text.js";
import { outbox } from "../sending/outbox.js";
import type { Row } from "./foresee.js";
import { isListed } from "./rows.js";

/** `/exclude` for the folder that the filter has chosen. `rows` are all of the repository's. */
export function Exclude({ path, folder, rows }: { path: string; folder: string; rows: readonly Row[] }): JSX.Element {
  const [save, setSave] = useState(false);
  const inside = rows.filter((row) => isListed(row) && row.path.startsWith(folder)).length;
  const exclude = (): void => {
    const name = `Excluded ${folder} with its ${count(inside, "finding")}${save ? ", to be saved in the config" : ""}`;
    outbox.send(path, { action: "exclude", path: folder.slice(0, -1), save }, name);
  };
  return (
    <div class="exclude">
      <p>
        {inside > 0 ? "To have proofpull leave " : "Nothing is left to decide in "}
        <code>{folder}</code>
        {inside > 0 ? ` alone, with its ${count(inside, "finding")} and any later ones, exclude it.` : "."}
      </p>
      <label>
        <input type="checkbox" checked={save} onChange={(event) => setSave(event.currentTarget.checked)} /> Save that in
        the config
      </label>
      <button type="button" class="button small" aria-disabled={inside === 0} onClick={() => inside > 0 && exclude()}>
        Exclude the folder
      </button>
    </div>
  );
}
