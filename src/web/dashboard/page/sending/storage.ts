// What the browser keeps of a person's requests, so that they outlive the page. Each has its own key, since tabs share it.
import type { Posted } from "../../data.js";

const LETTER = "proofpull-letter ";
const LOST = "proofpull-lost ";

/** A request, from the click until the person knows what came of it. */
export interface Letter {
  path: string;
  posted: Posted & { requestId: string; login: string };
  /** What the person did, as a sentence. */
  name: string;
  /** The row that it was aimed at. */
  row?: string;
  /** When it was made. No two of one page are the same. */
  at: number;
  /** `sent`: the server has it. `listed`: the page's data is newer than that. `failed`: it came to nothing. */
  stage: "unsent" | "sent" | "listed" | "done" | "failed";
  /** What the server said of it, until the person dismisses that. */
  remarks: string[];
  /** It was made on an earlier page. */
  isEarlier?: boolean;
}

let isOver = false;

/** Storage may be forbidden or full. Requests then last only as long as their page. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

function readAll(): Letter[] {
  const keys = withStorage((storage) => Object.keys(storage).filter((key) => key.startsWith(LETTER))) ?? [];
  const letters = keys.flatMap((key) => withStorage((storage) => JSON.parse(storage[key]) as Letter) ?? []);
  return letters.sort((a, b) => a.at - b.at);
}

export function forget({ posted }: Letter): void {
  withStorage((storage) => storage.removeItem(LETTER + posted.requestId));
}

export function keep(letter: Letter): void {
  if (!isOver) withStorage((storage) => storage.setItem(LETTER + letter.posted.requestId, JSON.stringify(letter)));
}

/** Leaves no text behind: only how many were never confirmed, for their author to be told. */
function discard(letters: readonly Letter[]): void {
  for (const letter of letters) {
    forget(letter);
    const key = LOST + letter.posted.login;
    if (letter.stage === "unsent")
      withStorage((storage) => storage.setItem(key, `${Number(storage.getItem(key)) + 1}`));
  }
}

/** This page keeps and sends nothing from here on, even if Back wakes it after a sign-out. */
export function end(): void {
  isOver = true;
}

/** The person has lost the right to what this page showed. */
export function wipe(): void {
  end();
  discard(readAll());
}

export const hasEnded = (): boolean => isOver;

/** What earlier pages left for this person. Anyone else's is discarded. */
export function takeOver(login: string): { letters: Letter[]; lost: number } {
  discard(readAll().filter(({ posted }) => posted.login !== login));
  const lost = Number(withStorage((storage) => storage.getItem(LOST + login)) ?? 0);
  withStorage((storage) => storage.removeItem(LOST + login));
  return { letters: readAll(), lost };
}
