import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type Sqlite from "better-sqlite3";

const LOCK_WAIT_MS = 5000;

interface Write {
  work(): Promise<unknown>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** Puts all the writes that are waiting into one SQLite transaction, so a burst of webhooks shares one fsync. */
export class GroupCommit {
  private waiting: Write[] = [];
  private last: Promise<void> = Promise.resolve();

  constructor(private readonly connection: Sqlite.Database) {}

  run<T>(work: () => Promise<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      if (this.waiting.push({ work, resolve, reject }) === 1) this.last = this.last.then(() => this.commitWaiting());
    });
  }

  idle(): Promise<void> {
    return this.last;
  }

  /** Empties the write-ahead log, which holds old pages. A long reader, such as an export, can prevent it. */
  emptyLog(): Promise<void> {
    const truncate = (): void => {
      if (this.connection.pragma("wal_checkpoint(TRUNCATE)", { simple: true }) !== 0) throw new Busy();
    };
    this.last = this.last.then(() => whenFree(truncate, 200)).catch(() => {});
    return this.last;
  }

  private async commitWaiting(): Promise<void> {
    await nextTurn();
    let group: Write[] | undefined;
    try {
      await whenFree(() => this.connection.exec("begin immediate"));
      group = this.waiting.splice(0);
      const answers: (() => void)[] = [];
      for (const write of group) answers.push(await this.attempt(write));
      this.connection.exec("commit");
      for (const answer of answers) answer();
    } catch (error) {
      for (const write of group ?? this.waiting.splice(0)) write.reject(error);
      if (this.connection.inTransaction) this.connection.exec("rollback");
    }
  }

  /** One write's failure spares the others, unless SQLite gave up the whole transaction, as on a full disk. */
  private async attempt(write: Write): Promise<() => void> {
    this.connection.exec("savepoint one_write");
    try {
      const result = await write.work();
      this.connection.exec("release one_write");
      return () => write.resolve(result);
    } catch (error) {
      if (!this.connection.inTransaction) throw error;
      this.connection.exec("rollback to one_write; release one_write");
      return () => write.reject(error);
    }
  }
}

class Busy extends Error {
  readonly code = "SQLITE_BUSY";
}

export function isBusy(error: unknown): boolean {
  return error instanceof Error && "code" in error && String(error.code).startsWith("SQLITE_BUSY");
}

/** Retries while another connection holds the lock, leaving the thread free in between. */
export async function whenFree(action: () => unknown, waitMs = LOCK_WAIT_MS): Promise<void> {
  const deadline = performance.now() + waitMs;
  for (;;) {
    try {
      action();
      return;
    } catch (error) {
      if (!isBusy(error) || performance.now() > deadline) throw error;
      await sleep(1);
    }
  }
}
