import { hash } from "node:crypto";
import { Piscina } from "piscina";
import type { DatabaseLocation } from "../../../store/database.js";
import type { Repository } from "../../../store/repositories.js";
import type { Terms } from "../data.js";
import { Remembered } from "../remembered.js";
import type { TermsTask } from "./task.js";

/** The same path from `src/` and from `dist/`. */
const THREAD = new URL("../../../../dist/web/dashboard/terms/thread.js", import.meta.url);
const IDLE_MS = 30_000;
const MAX_TERMS = 2000;
const ONE_WORD = /^[\p{L}\p{M}]{1,40}(?:['’]\p{L}{1,10})?$/u;

type AllTerms = Pick<Terms, "terms" | "tiers">;

/** Reads words in a thread of its own, which ends when idle, so that webhooks never wait for it. */
export class TermCounter {
  readonly #counted = new Remembered<AllTerms>({ freshMs: 60_000, usableMs: 15 * 60_000, most: 20 });
  #pool: Piscina | undefined;

  constructor(private readonly location: DatabaseLocation) {}

  /** The terms that hold `search`, and what is known of it as a word. People who see the same repositories share a count. */
  async count(installationId: number, seen: readonly Repository[], search = ""): Promise<Terms> {
    const repositories = seen
      .filter(({ scannedAt }) => scannedAt !== undefined)
      .map((each) => ({ id: each.id, name: each.name, private: each.private }));
    const word = search.trim().toLowerCase();
    const task = { location: this.location, installationId, repositories, word };
    const key = hash("sha256", `${installationId} ${repositories.map(({ id }) => id)}`);
    const { terms, tiers } = await this.#counted.get(key, () => this.#run("count", task));
    const matching = terms.filter((term) => term.word.includes(word));
    return {
      terms: matching.slice(0, MAX_TERMS),
      matches: matching.length,
      total: terms.length,
      tiers,
      lookup: ONE_WORD.test(word) ? await this.#run("lookUp", task) : undefined,
    };
  }

  async close(): Promise<void> {
    await this.#pool?.destroy();
  }

  #run<T>(name: "count" | "lookUp", task: TermsTask): Promise<T> {
    this.#pool ??= new Piscina({ filename: THREAD.href, minThreads: 0, maxThreads: 1, idleTimeout: IDLE_MS });
    return this.#pool.run(task, { name });
  }
}
