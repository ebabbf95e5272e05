import type { Entry } from "../pull-request/decisions/entry.js";
import { deleteFiles } from "./blobs.js";
import { type Database, storable } from "./database.js";
import { appendEntries } from "./decisions.js";
import { hasInstallation, lockRepository, writeForInstallation, writeForRepository } from "./owned-write.js";
import type { Tables } from "./tables.js";
import { moveShare } from "./words.js";

/** What GitHub says of a repository. */
interface RepositoryIdentity {
  id: number;
  installationId: number;
  owner: string;
  name: string;
  private: boolean;
  /** Installation events do not carry it. */
  defaultBranch?: string;
}

/** What jobs have found out. */
interface RepositoryProgress {
  countedHead?: string;
  scannedHead?: string;
  scannedAt?: number;
  detail?: string;
  pullRequest?: number;
}

export interface Repository extends RepositoryIdentity, RepositoryProgress {
  /** A kebab-case name for why it has or lacks a pull request. It starts as `new`. */
  outcome: string;
}

/** A key that is left out, or undefined, stays as it is; null clears it. `state` is any JSON value. */
type RepositoryChanges = { [Key in keyof RepositoryProgress]?: RepositoryProgress[Key] | null } & {
  outcome?: string;
  state?: unknown;
  /** To be added to the log. */
  decisions?: readonly Entry[];
};

export class Repositories {
  constructor(private readonly database: Database) {}

  async get(id: number): Promise<Repository | undefined> {
    const rows = await this.database.read.selectFrom("repositories").selectAll().where("id", "=", id).execute();
    return rows.map(fromRow)[0];
  }

  async list(installationId: number): Promise<Repository[]> {
    const query = this.database.read.selectFrom("repositories").where("installation_id", "=", installationId);
    return (await query.selectAll().orderBy("id").execute()).map(fromRow);
  }

  /** Ids of the installation's repositories that have one of `outcomes`, in no order. */
  async withOutcome(installationId: number, outcomes: readonly string[], limit?: number): Promise<number[]> {
    const query = this.database.read
      .selectFrom("repositories")
      .select("id")
      .where("installation_id", "=", installationId)
      .where("outcome", "in", outcomes);
    return (await (limit === undefined ? query : query.limit(limit)).execute()).map((row) => row.id);
  }

  /** The document last given to `update` as `state`. */
  async state(id: number): Promise<unknown> {
    const { read } = this.database;
    const [row] = await read.selectFrom("repository_states").select("state").where("repository_id", "=", id).execute();
    return row && JSON.parse(row.state);
  }

  /**
   * Adds or updates, and moves its word counts when its installation or visibility changed. Writes nothing when
   * nothing differs. False, with nothing written, when the installation is not stored.
   */
  async save(repository: RepositoryIdentity): Promise<boolean> {
    const { id, installationId, owner, name, defaultBranch } = repository;
    if (isUnchanged(await this.get(id), repository)) return true;
    const placement = { installation_id: installationId, private: Number(repository.private) };
    const columns = { ...placement, owner, name, default_branch: defaultBranch };
    return this.database.write(async (transaction) => {
      const before = await lockRepository(this.database, transaction, id);
      if (!(await hasInstallation(transaction, installationId))) return false;
      if (before && (before.installation_id !== installationId || before.private !== placement.private)) {
        await moveShare(this.database, transaction, id, before, placement);
      }
      await transaction
        .insertInto("repositories")
        .values({ id, outcome: "new", ...columns })
        .onConflict((conflict) => conflict.column("id").doUpdateSet(columns))
        .execute();
      return true;
    });
  }

  /** Like `save`, but a repository that is already stored stays as it is. */
  async addIfAbsent({ id, installationId, owner, name, ...rest }: RepositoryIdentity): Promise<void> {
    if (await this.get(id)) return;
    const row = { id, installation_id: installationId, owner, name, private: Number(rest.private) };
    await writeForInstallation(this.database, installationId, (transaction) =>
      transaction
        .insertInto("repositories")
        .values({ ...row, default_branch: rest.defaultBranch, outcome: "new" })
        .onConflict((conflict) => conflict.doNothing())
        .execute(),
    );
  }

  /** Atomic. Does nothing once the repository is gone. */
  async update(id: number, changes: RepositoryChanges): Promise<void> {
    await writeForRepository(this.database, id, async (transaction, { installation_id: installationId }) => {
      await appendEntries(transaction, { repositoryId: id, installationId }, changes.decisions ?? []);
      const columns = {
        counted_head: changes.countedHead,
        scanned_head: changes.scannedHead,
        scanned_at: changes.scannedAt,
        outcome: changes.outcome,
        detail: changes.detail && storable(changes.detail),
        pull_request: changes.pullRequest,
      };
      if (Object.values(columns).some((value) => value !== undefined)) {
        await transaction.updateTable("repositories").set(columns).where("id", "=", id).execute();
      }
      if (changes.state === undefined) return;
      const state = JSON.stringify(changes.state);
      await transaction
        .insertInto("repository_states")
        .values({ repository_id: id, state })
        .onConflict((conflict) => conflict.column("repository_id").doUpdateSet({ state }))
        .execute();
    });
  }

  /** Deletes all of its data. With `installationId`, a repository that has since moved elsewhere is left alone. */
  async remove(id: number, installationId?: number): Promise<void> {
    const holder = (await this.get(id))?.installationId;
    if (holder === undefined || holder !== (installationId ?? holder)) return;
    await deleteFiles(this.database, id);
    await writeForRepository(this.database, id, async (transaction, placement) => {
      if (placement.installation_id !== holder) return;
      await moveShare(this.database, transaction, id, placement, undefined);
      await transaction.deleteFrom("repositories").where("id", "=", id).execute();
    });
  }
}

function isUnchanged(stored: Repository | undefined, given: RepositoryIdentity): boolean {
  const keys = ["installationId", "owner", "name", "private", "defaultBranch"] as const;
  return stored !== undefined && keys.every((key) => given[key] === undefined || given[key] === stored[key]);
}

function fromRow(row: Tables["repositories"]): Repository {
  return {
    id: row.id,
    installationId: row.installation_id,
    owner: row.owner,
    name: row.name,
    private: row.private === 1,
    defaultBranch: row.default_branch ?? undefined,
    countedHead: row.counted_head ?? undefined,
    scannedHead: row.scanned_head ?? undefined,
    scannedAt: row.scanned_at ?? undefined,
    outcome: row.outcome,
    detail: row.detail ?? undefined,
    pullRequest: row.pull_request ?? undefined,
  };
}
