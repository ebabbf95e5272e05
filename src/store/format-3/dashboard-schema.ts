/** The third migration's steps for what the dashboard must know, or must no longer show. */
export function dashboardSchema(): string[] {
  return [
    "create table ended_sessions (id text primary key, ended_at bigint not null)",
    "alter table installations add column refuses_address integer not null default 0",
    // The first catch-up looks again where format 2's findings share their places, or private repositories may quote each other.
    `insert into commands (repository_id, key, position, payload)
      select id, 'upgrade-3', 0, '{"kind":"look"}' from repositories
      where id in (select repository_id from reviews) or private = 1 and installation_id in (
        select installation_id from repositories where private = 1 group by installation_id having count(*) > 1)`,
  ];
}
