import { useLayoutEffect, useState } from "preact/hooks";
import type { Posted, ReceiptRow } from "../../data.js";
import { post, type Refusal } from "../api.js";
import { end, forget, hasEnded, keep, type Letter, takeOver } from "./storage.js";

const RETRY_MS = { first: 1000, longest: 15_000 };
/** A receipt that has not been seen by then is left to the list of them. */
const AWAITED_MS = 86_400_000;

/** Not `randomUUID`, which a page has only over HTTPS or on localhost. */
function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36).padStart(7, "0")).join("");
}

/** Sends a person's requests in order, again and again until the server answers, and follows what comes of each. */
class Outbox {
  /** Oldest first. */
  letters: Letter[] = [];
  /** Why the next one cannot be sent for now. */
  hindrance: Refusal | undefined;
  /** How many were discarded unconfirmed when an earlier sign-in ended. */
  lost = 0;
  /** Rises each time that the last one has been sent. */
  deliveries = 0;
  readonly listeners = new Set<() => void>();
  #login = "";
  #isSending = false;
  #retry = { timer: 0, count: 0 };

  get unsent(): Letter[] {
    return this.letters.filter(({ stage }) => stage === "unsent");
  }

  open(login: string): void {
    const { letters, lost } = takeOver(login);
    [this.#login, this.lost] = [login, lost];
    for (const letter of letters) {
      if (letter.stage !== "unsent" && letter.at < Date.now() - AWAITED_MS) forget(letter);
      else this.letters.push({ ...letter, stage: letter.stage === "sent" ? "listed" : letter.stage, isEarlier: true });
    }
    addEventListener("online", () => this.flush());
    addEventListener("pagehide", () => this.#sendAllAtOnce());
    void this.flush();
  }

  send(path: string, asked: Posted, name: string, row?: string): void {
    const posted = { ...asked, requestId: randomId(), login: this.#login };
    const at = Math.max(Date.now(), (this.letters.at(-1)?.at ?? 0) + 1);
    const letter: Letter = { path, posted, name, row, at, stage: "unsent", remarks: [] };
    this.letters.push(letter);
    this.#update([letter], {});
    void this.flush();
  }

  mayReverse({ posted, stage, isEarlier }: Letter): boolean {
    if (isEarlier || stage === "failed" || posted.action === "reverse" || posted.action === "rescan") return false;
    return !this.letters.some(
      (each) => each.posted.action === "reverse" && each.posted.request === posted.requestId && each.stage !== "failed",
    );
  }

  reverse({ path, posted, name, row }: Letter): void {
    this.send(path, { action: "reverse", request: posted.requestId }, `Took back: ${name}`, row);
  }

  async flush(): Promise<void> {
    if (this.#isSending || this.unsent.length === 0) return;
    this.#isSending = true;
    clearTimeout(this.#retry.timer);
    for (let [letter] = this.unsent; letter && !hasEnded(); [letter] = this.unsent) {
      const refusal = await post(letter.path, letter.posted).then(
        () => undefined,
        (error: Refusal) => error,
      );
      this.hindrance = refusal?.isPassing ? refusal : undefined;
      if (this.hindrance) break;
      this.#retry.count = 0;
      this.#update([letter], refusal ? { stage: "failed", remarks: [refusal.message] } : { stage: "sent" });
    }
    this.#isSending = false;
    const wait = Math.min(RETRY_MS.first * 2 ** this.#retry.count, RETRY_MS.longest);
    if (this.hindrance)
      this.#retry = { timer: window.setTimeout(() => this.flush(), wait), count: this.#retry.count + 1 };
    else this.deliveries++;
    this.#update([], {});
  }

  giveUp(): void {
    this.hindrance = undefined;
    this.#update(this.unsent, {
      stage: "failed",
      remarks: ["You gave up sending it. If it had arrived all the same, the page will show that."],
    });
  }

  /** Takes in a page's data, which was asked for after `sent` had arrived. */
  observe(sent: readonly Letter[], receipts: readonly ReceiptRow[]): void {
    this.#update(sent, { stage: "listed" });
    const byId = new Map(receipts.map((receipt) => [receipt.requestId, receipt]));
    for (const letter of this.letters.filter(({ stage }) => stage === "listed")) {
      const receipt = byId.get(letter.posted.requestId);
      if (receipt) this.#update([letter], { stage: receipt.done ? "done" : "failed", remarks: receipt.remarks });
    }
  }

  /** The person has read this about them. */
  dismiss(letters: readonly Letter[], remark: string): void {
    for (const letter of letters) this.#update([letter], { remarks: letter.remarks.filter((each) => each !== remark) });
  }

  #update(letters: readonly Letter[], changes: Partial<Letter>): void {
    for (const letter of letters) {
      const { stage, remarks } = Object.assign(letter, changes);
      if ((stage === "done" || stage === "failed") && remarks.length === 0) forget(letter);
      else keep(letter);
    }
    for (const listener of this.listeners) listener();
  }

  /** No answer will be read, so they stay stored, and the next page sends them again, which does no harm. */
  #sendAllAtOnce(): void {
    const unsent = hasEnded() ? [] : this.unsent;
    end();
    for (const path of new Set(unsent.map((letter) => letter.path))) {
      const list = unsent.filter((letter) => letter.path === path).map(({ posted }) => posted);
      post(path, list).catch(() => {});
    }
  }
}

export const outbox = new Outbox();

/** Draws its component again whenever the outbox changes. */
export function useOutbox(): Outbox {
  const [, setVersion] = useState(0);
  useLayoutEffect(() => {
    const listener = (): void => setVersion((version) => version + 1);
    outbox.listeners.add(listener);
    return () => void outbox.listeners.delete(listener);
  }, []);
  return outbox;
}
