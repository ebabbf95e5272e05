import { useEffect, useRef, useState } from "preact/hooks";
import type { Page, ReceiptRow } from "../data.js";
import { get, type Refusal } from "./api.js";
import { leave } from "./leave.js";
import { outbox, useOutbox } from "./sending/outbox.js";

const POLL_MS = { first: 700, busiest: 10_000, idle: 60_000 };

const receiptsOf = (page: Page): ReceiptRow[] => ("receipts" in page ? page.receipts : []);

/** Keeps a page's data current: often while `isBusy` or while a request is under way, and seldom otherwise. */
export function useLive<P extends Page>(first: P, isBusy: (page: P) => boolean): { page: P; problem?: Refusal } {
  const [page, setPage] = useState(first);
  const [problem, setProblem] = useState<Refusal>();
  const [polls, setPolls] = useState({ count: 0 });
  const { deliveries } = useOutbox();
  // One call at a time, so that an old answer never covers a newer one.
  const line = useRef(Promise.resolve());

  const load = async (): Promise<void> => {
    const sent = outbox.letters.filter(({ stage }) => stage === "sent");
    const fresh = await get<P>(location.pathname);
    if (fresh.login !== first.login) return leave();
    setPage(fresh);
    setProblem(undefined);
    outbox.observe(sent, receiptsOf(fresh));
  };
  const refresh = (count: number): void => {
    // The same trouble stays one notice, so that it stays dismissed.
    const fail = (refusal: Refusal): void => setProblem((old) => (old?.message === refusal.message ? old : refusal));
    line.current = line.current
      .then(load)
      .catch(fail)
      .then(() => setPolls({ count }));
  };

  useEffect(() => outbox.observe([], receiptsOf(first)), []);
  // A quick run of decisions keeps putting the next poll off, so that loading does not slow it.
  useEffect(() => setPolls({ count: 0 }), [deliveries]);
  const awaitsReceipt =
    "receipts" in page &&
    outbox.letters.some(({ stage, isEarlier }) => stage === "sent" || (stage === "listed" && !isEarlier));
  const busy = isBusy(page) || awaitsReceipt || problem !== undefined;
  useEffect(() => {
    const poll = (): void => void (document.hidden || refresh(polls.count + 1));
    const wait = busy ? Math.min(POLL_MS.first * 1.2 ** polls.count, POLL_MS.busiest) : POLL_MS.idle;
    const timer = setTimeout(poll, wait);
    const listening = new AbortController();
    document.addEventListener("visibilitychange", poll, listening);
    addEventListener("online", poll, listening);
    return () => {
      clearTimeout(timer);
      listening.abort();
    };
  }, [busy, polls]);

  return { page, problem };
}
