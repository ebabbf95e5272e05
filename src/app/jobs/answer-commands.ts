import { approveComment, ensureComment } from "../../github/comments.js";
import type { Visit } from "./visit.js";

/** A line names at most a command's worth of words, so this many stay within a comment's size. */
const MAX_LINES = 8;

/** A command that worked gets a thumbs-up, which notifies nobody. Words are used only when there is more to say. */
export async function answerCommands(visit: Visit): Promise<void> {
  const { remote, state } = visit;
  for (const { key, pull, comment, done, remarks } of [...state.answers]) {
    const { place, id } = comment;
    const hasReacted = done.length > 0 && place !== "review" && (await approveComment(remote, place, id));
    if (!hasReacted || remarks.length > 0) {
      const text = [...new Set([...remarks, ...done])].slice(0, MAX_LINES).join("\n\n");
      await ensureComment(remote, { pull, key, text });
    }
    state.answers.shift();
    await visit.saveState();
  }
}
