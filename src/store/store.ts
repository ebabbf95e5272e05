import { sql } from "kysely";
import { Activity } from "./activity.js";
import { Allowances } from "./allowances.js";
import { Blobs } from "./blobs.js";
import { Cache } from "./cache.js";
import { Commands } from "./commands.js";
import { Contributions } from "./contributions.js";
import type { Database, DatabaseLocation } from "./database.js";
import { Decisions } from "./decisions.js";
import { deleteGradually } from "./delete-gradually.js";
import { Deliveries } from "./deliveries.js";
import { EndedSessions } from "./ended-sessions.js";
import { IgnoredWords } from "./ignored-words.js";
import { Indexes } from "./indexes.js";
import { Installations } from "./installations.js";
import { migrate } from "./migrate.js";
import { HOUR_MS, Openings } from "./openings.js";
import { Receipts } from "./receipts.js";
import { Repositories } from "./repositories.js";
import { Reviews } from "./reviews.js";
import { SetupChecks } from "./setup-checks.js";
import { Words } from "./words.js";

const DAY_MS = 24 * HOUR_MS;

const EXPIRING = [
  // Enterprise Server can redeliver for seven days.
  { table: "deliveries", key: "guid", time: "received_at", keptMs: 8 * DAY_MS },
  { table: "openings", key: "installation_id, repository_id, opened_at", time: "opened_at", keptMs: HOUR_MS },
  // Longer than any session lasts.
  { table: "ended_sessions", key: "id", time: "ended_at", keptMs: DAY_MS },
  { table: "receipts", key: "repository_id, key", time: "asked_at", keptMs: DAY_MS },
  { table: "cache", key: "installation_id, key", time: "stored_at", keptMs: 90 * DAY_MS },
  { table: "contributions", key: "repository_id, pull", time: "updated_at", keptMs: 180 * DAY_MS },
] as const;

export class Store {
  readonly installations: Installations;
  readonly repositories: Repositories;
  readonly blobs: Blobs;
  readonly indexes: Indexes;
  readonly words: Words;
  readonly ignoredWords: IgnoredWords;
  readonly reviews: Reviews;
  readonly decisions: Decisions;
  readonly receipts: Receipts;
  readonly activity: Activity;
  readonly commands: Commands;
  readonly deliveries: Deliveries;
  readonly endedSessions: EndedSessions;
  readonly setupChecks: SetupChecks;
  readonly openings: Openings;
  readonly contributions: Contributions;
  readonly allowances: Allowances;

  constructor(readonly database: Database) {
    this.installations = new Installations(database);
    this.repositories = new Repositories(database);
    this.blobs = new Blobs(database);
    this.indexes = new Indexes(database);
    this.words = new Words(database);
    this.ignoredWords = new IgnoredWords(database);
    this.reviews = new Reviews(database);
    this.decisions = new Decisions(database);
    this.receipts = new Receipts(database);
    this.activity = new Activity(database);
    this.commands = new Commands(database);
    this.deliveries = new Deliveries(database);
    this.endedSessions = new EndedSessions(database);
    this.setupChecks = new SetupChecks(database);
    this.openings = new Openings(database);
    this.contributions = new Contributions(database);
    this.allowances = new Allowances(database);
  }

  cache(installationId: number): Cache {
    return new Cache(this.database, installationId);
  }

  /** Deletes the rows that have outlived their use. */
  async prune(now = Date.now()): Promise<void> {
    for (const { table, key, time, keptMs } of EXPIRING) {
      await deleteGradually(this.database, table, key, sql`${sql.ref(time)} < ${now - keptMs}`);
    }
  }

  close(): Promise<void> {
    return this.database.close();
  }
}

/** Leaves the schema as it is. Only the chosen back end's driver is loaded. */
export async function openDatabase(location: DatabaseLocation, { isReadOnly = false } = {}): Promise<Database> {
  if (location.backEnd === "postgres") return (await import("./postgres.js")).openPostgres(location.url);
  return (await import("./sqlite.js")).openSqlite(location.path, isReadOnly);
}

/** Creates or upgrades the schema as needed. */
export async function openStore(location: DatabaseLocation): Promise<Store> {
  const database = await openDatabase(location);
  try {
    await migrate(database);
  } catch (error) {
    await database.close();
    throw error;
  }
  return new Store(database);
}
