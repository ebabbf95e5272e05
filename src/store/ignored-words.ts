import { sql } from "kysely";
import type { Database } from "./database.js";
import { isStanding } from "./decisions.js";
import type { Visibility } from "./stored-vocabulary.js";

type IgnoreScope = { repositoryId: number } | { installationId: number };

/** The words that the log of decisions ignores, in lower case, for those who need no more of it. */
export class IgnoredWords {
  constructor(private readonly database: Database) {}

  async list(scope: IgnoreScope): Promise<Set<string>> {
    const owner =
      "repositoryId" in scope ? { repository_id: scope.repositoryId } : { installation_id: scope.installationId };
    const rows = await this.database.read
      .selectFrom("decision_log")
      .select("word")
      .where((row) => row.and({ ...owner, verdict: "ignore" }))
      .where(isStanding())
      .orderBy("word")
      .execute();
    return new Set(rows.flatMap(({ word }) => word ?? []));
  }

  /** Words ignored in at least `least` of the installation's other repositories of that visibility. */
  async elsewhere(
    installationId: number,
    repositoryId: number,
    visibility: Visibility,
    least = 2,
  ): Promise<Set<string>> {
    const rows = await this.database.read
      .selectFrom("decision_log")
      .innerJoin("repositories", "repositories.id", "repository_id")
      .select("word")
      .where("repositories.installation_id", "=", installationId)
      .where("repository_id", "<>", repositoryId)
      .where("verdict", "=", "ignore")
      .where(isStanding())
      .$if(visibility !== "all", (query) => query.where("private", "=", Number(visibility === "private")))
      .groupBy("word")
      .having(sql<boolean>`count(distinct repository_id) >= ${least}`)
      .execute();
    return new Set(rows.flatMap(({ word }) => word ?? []));
  }
}
