const FOR_EVER = 2n ** 62n;
const CHECK_MS = 100;

/** The right to run a job. It ends when it is revoked, or when a time set by `holdUntil` passes. */
export class Claim {
  /** In shared memory, so that the job's thread can check it even if this one is behind. */
  readonly deadline = new BigInt64Array(new SharedArrayBuffer(8)).fill(FOR_EVER);
  private readonly controller = new AbortController();
  private timer: NodeJS.Timeout | undefined;

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** `time` is on the scale of `monotonicNow`. */
  holdUntil(time: number): void {
    if (this.signal.aborted) return;
    Atomics.store(this.deadline, 0, BigInt(Math.floor(time)));
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.revoke("its lease could not be renewed"), time - monotonicNow());
  }

  revoke(reason: string): void {
    Atomics.store(this.deadline, 0, 0n);
    clearTimeout(this.timer);
    this.controller.abort(reason);
  }
}

/** Milliseconds on a clock that never jumps and that all threads share. */
export function monotonicNow(): number {
  return Number(process.hrtime.bigint() / 1_000_000n);
}

/** For a job's thread: runs `work` with a signal that aborts once a claim's `deadline` has passed. */
export async function watchDeadline<T>(deadline: BigInt64Array, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const { signal } = controller;
  const check = (): void => {
    if (monotonicNow() >= Atomics.load(deadline, 0)) controller.abort(new Error("the job's claim has ended"));
  };
  // After a long computation or a freeze, a request could otherwise go out before the timer has had its turn.
  signal.throwIfAborted = () => {
    check();
    if (signal.aborted) throw signal.reason;
  };
  const timer = setInterval(check, CHECK_MS);
  try {
    return await work(signal);
  } finally {
    clearInterval(timer);
  }
}
