// The third migration's steps for the log of decisions, which takes the place of three tables and of the state's fields.

import { type RawBuilder, sql } from "kysely";
import type { Entry } from "../../pull-request/decisions/entry.js";
import type { DatabaseLocation, Sql } from "../database.js";
import { appendEntries } from "../decisions.js";
import { convertRepository, type Everywhere, migratedEntry, type OldRepository } from "./old-state.js";

async function moveDecisions(transaction: Sql): Promise<void> {
  const rowsOf = async <Row>(query: RawBuilder<Row>): Promise<Row[]> => (await query.execute(transaction)).rows;
  const wordsOf = async (query: RawBuilder<{ word: string }>): Promise<string[]> =>
    (await rowsOf(query)).map(({ word }) => word);
  const readRepository = async (id: number): Promise<OldRepository> => {
    const [stored] = await rowsOf(
      sql<{ state: string }>`select state from repository_states where repository_id = ${id}`,
    );
    const listed = await rowsOf(sql<{ decision: string }>`select decision from decisions where repository_id = ${id}`);
    return {
      id,
      state: stored && JSON.parse(stored.state),
      ignored: await wordsOf(sql`select word from repository_ignored_words where repository_id = ${id} order by word`),
      listed: listed.map(({ decision }) => JSON.parse(decision)),
      days: await rowsOf(
        sql`select day, proposed, merged, declined from activity where repository_id = ${id} order by day`,
      ),
    };
  };
  for (const { id: installationId } of await rowsOf(sql<{ id: number }>`select id from installations`)) {
    const words = await wordsOf(
      sql`select word from installation_ignored_words where installation_id = ${installationId} order by word`,
    );
    const everywhere: Everywhere = new Map(words.map((word) => [word, {}]));
    for (const { id } of await rowsOf(
      sql<{ id: number }>`select id from repositories where installation_id = ${installationId}`,
    )) {
      const old = await readRepository(id);
      const { entries, state } = convertRepository(old, everywhere);
      await appendEntries(transaction, { repositoryId: id, installationId }, entries);
      await sql`update repository_states set state = ${JSON.stringify(state)} where repository_id = ${id}`.execute(
        transaction,
      );
    }
    const entries = [...everywhere].map(([word, origin], at): Entry => {
      const entry = { verdict: "ignore", subject: { kind: "word", word }, isEverywhere: true, origin } as const;
      return migratedEntry(`installation-${installationId}`, entry, at);
    });
    await appendEntries(transaction, { repositoryId: 0, installationId }, entries);
  }
}

export function decisionLogSteps(backEnd: DatabaseLocation["backEnd"]): (string | typeof moveDecisions)[] {
  const key = backEnd === "sqlite" ? "text" : 'text collate "C"';
  const repository = "repository_id bigint references repositories (id) on delete cascade";
  return [
    `create table decision_log (
      id ${key} primary key, ${repository}, installation_id bigint references installations (id) on delete cascade,
      position integer not null, verdict text not null, word ${key}, decided_at bigint not null, ends_at bigint,
      undoes ${key}, entry text not null)`,
    "create index decision_log_by_repository on decision_log (repository_id, verdict)",
    "create index decision_log_by_installation on decision_log (installation_id) where installation_id is not null",
    "create index decision_log_by_undone on decision_log (undoes) where undoes is not null",
    `create table receipts (
      ${repository} not null, key ${key} not null, who text not null, asked_at bigint not null, receipt text not null,
      primary key (repository_id, key))`,
    moveDecisions,
    ...["decisions", "repository_ignored_words", "installation_ignored_words"].map((table) => `drop table ${table}`),
  ];
}
