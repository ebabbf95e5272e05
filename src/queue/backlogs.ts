const JOB_MS = 1000;
const MAX_PRIORITY = 3600;
const SWEEP_ABOVE = 1000;

/**
 * BullMQ cannot take groups in turn, but it has priorities. A job's priority is its place in its own installation's
 * backlog, so a small installation's first job runs beside a large one's first, not after its last. The backlog is an
 * estimate: what this process has added, less one job a second.
 */
export class Backlogs {
  private readonly clearAt = new Map<number, number>();

  /** 1 is the most urgent. */
  nextPriority(installationId: number, now = Date.now()): number {
    if (this.clearAt.size > SWEEP_ABOVE) this.sweep(now);
    const ahead = Math.max(0, (this.clearAt.get(installationId) ?? 0) - now);
    const length = Math.min(ahead + JOB_MS, MAX_PRIORITY * JOB_MS);
    this.clearAt.set(installationId, now + length);
    return Math.ceil(length / JOB_MS);
  }

  private sweep(now: number): void {
    for (const [installationId, time] of this.clearAt) if (time <= now) this.clearAt.delete(installationId);
  }
}
