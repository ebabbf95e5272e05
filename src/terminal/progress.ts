import { plural } from "./output.js";

const QUIET_MS = 500;
const REDRAW_MS = 100;
const CELLS = 24;
const CLEAR_LINE = "\r\x1b[K";

export interface ProgressBar {
  update(done: number, total: number): void;
  clear(): void;
}

/** Draws only on a terminal, and only once the work has lasted long enough for someone to wonder. */
export function progressBar(stream: NodeJS.WriteStream, now = (): number => performance.now()): ProgressBar {
  const canDraw = stream.isTTY === true && process.env.TERM !== "dumb";
  let nextDraw = now() + QUIET_MS;
  let isShown = false;
  return {
    // The scan seldom yields to the event loop, so a timer would not fire: each update checks the clock.
    update(done, total): void {
      if (!canDraw || total === 0 || now() < nextDraw) return;
      nextDraw = now() + REDRAW_MS;
      isShown = true;
      const share = Math.min(done / total, 1);
      const bar = "█".repeat(Math.round(share * CELLS)).padEnd(CELLS, "░");
      const line = `${bar} ${Math.floor(share * 100)}% of ${plural(total, "file")}`;
      stream.write(CLEAR_LINE + line.slice(0, (stream.columns || 80) - 1));
    },
    clear(): void {
      if (isShown) stream.write(CLEAR_LINE);
      isShown = false;
    },
  };
}
