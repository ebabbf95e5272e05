import { ownNames } from "../../pull-request/commands/command-line.js";
import { readState } from "../../pull-request/state.js";
import type { Queue } from "../../queue/queue.js";
import { batches } from "../../store/batches.js";
import type { Store } from "../../store/store.js";
import { isContribution, jobForContribution, type SeenPull, takesCommands } from "../contribution/needs-check.js";
import { Inbox, type Message } from "../inbox.js";
import { LOGIN_KEY } from "../installation/own-login.js";

/** A delivery can name thousands of repositories, and each write that waits holds memory. */
const ADDS_AT_ONCE = 200;

interface NamedRepository {
  id: number | bigint;
  name: string;
  full_name: string;
  private: boolean;
}

interface RepositoryPayload {
  installation?: { id: number } | null;
  repository: NamedRepository;
}

interface InstallationPayload {
  installation: { id: number; account?: { login?: string; slug?: string } | null };
}

export interface CheckOptions {
  message?: [key: string, message: Message];
  delayMs?: number;
  /** The delivery announces a new name or owner. Any other may be late, and so is not believed on those. */
  moved?: boolean;
}

function identify({ id, name, full_name, private: isPrivate }: NamedRepository): {
  id: number;
  owner: string;
  name: string;
  private: boolean;
} {
  return { id: Number(id), owner: full_name.slice(0, full_name.indexOf("/")), name, private: isPrivate };
}

/** Puts on disk what needs a look. Each method can be repeated, since a delivery that failed midway comes again. */
export class Intake {
  constructor(
    private readonly store: Store,
    private readonly queue: Queue,
  ) {}

  async lookAtRepository(payload: RepositoryPayload, { message, delayMs, moved }: CheckOptions = {}): Promise<void> {
    if (!payload.installation) return;
    const place = await this.#admit(payload.repository, payload.installation.id, moved);
    if (message) await new Inbox(this.store, place.repositoryId).add(...message);
    await this.queue.add({ kind: "repository", ...place }, { delayMs });
  }

  async lookAtContribution(
    { installation, repository }: RepositoryPayload,
    pull: SeenPull,
    delayMs: number,
  ): Promise<void> {
    if (!installation || !isContribution(pull, Number(repository.id))) return;
    const job = await jobForContribution(this.store, await this.#admit(repository, installation.id), pull);
    if (job) await this.queue.add(job, { delayMs });
  }

  /** Stores a repository that a delivery names. */
  async #admit(
    repository: NamedRepository,
    installationId: number,
    moved = false,
  ): Promise<{ installationId: number; repositoryId: number }> {
    const { installations, repositories } = this.store;
    const told = { ...identify(repository), installationId };
    const stored = await repositories.get(told.id);
    if (stored?.installationId !== installationId) {
      if (!(await installations.get(installationId)))
        await installations.save({ id: installationId, account: told.owner });
      await repositories.addIfAbsent(told);
      await this.queue.add({ kind: "installation", installationId });
    }
    // Words go private at once, without waiting for a job. Going public can wait.
    if (stored && (moved || (told.private && !stored.private))) {
      const names = moved ? { owner: told.owner, name: told.name } : {};
      await repositories.save({ ...stored, ...names, private: stored.private || told.private });
    }
    return { installationId, repositoryId: told.id };
  }

  async lookAtInstallation(
    { installation: { id, account } }: InstallationPayload,
    { added = [], suspended }: { added?: readonly NamedRepository[]; suspended?: true } = {},
  ): Promise<void> {
    await this.store.installations.save({ id, account: account?.login ?? account?.slug ?? "", suspended });
    const { repositories } = this.store;
    for (const batch of batches(added, ADDS_AT_ONCE))
      await Promise.all(batch.map((each) => repositories.addIfAbsent({ ...identify(each), installationId: id })));
    await this.queue.add({ kind: "installation", installationId: id });
  }

  async lookAtBlocked(installationId: number): Promise<void> {
    for (const repositoryId of await this.store.repositories.withOutcome(installationId, ["blocked"])) {
      await this.queue.add({ kind: "repository", installationId, repositoryId });
    }
  }

  /** Left to the repository's job, so that nothing is deleted under a scan. */
  async removeRepository(installationId: number, repositoryId: number, delivery: string): Promise<void> {
    await new Inbox(this.store, repositoryId).add(delivery, { kind: "removed", installationId });
    await this.queue.add({ kind: "repository", installationId, repositoryId });
  }

  /** What the App answers to, as far as the installation's job has found out. */
  async ownNames(installationId = 0): Promise<string[]> {
    return ownNames((await this.store.cache(installationId).get([LOGIN_KEY])).get(LOGIN_KEY));
  }

  /** Whether the pull request is ours, or one on which we have shown typos. */
  async takesCommands(repositoryId: number, pull: number): Promise<boolean> {
    const { pulls } = readState(await this.store.repositories.state(repositoryId));
    return pull in pulls || takesCommands(this.store, repositoryId, pull);
  }
}
