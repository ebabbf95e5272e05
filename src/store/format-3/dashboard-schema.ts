/** The third migration's steps for what the dashboard must know, or must no longer show. */
export function dashboardSchema(): string[] {
  return [
    "create table ended_sessions (id text primary key, ended_at bigint not null)",
    "alter table installations add column refuses_address integer not null default 0",
    // Earlier releases let private repositories quote each other, so the first catch-up looks at those again.
    `insert into commands (repository_id, key, position, payload)
      select id, 'upgrade-3', 0, '{"kind":"look"}' from repositories where private = 1 and installation_id in (
        select installation_id from repositories where private = 1 group by installation_id having count(*) > 1)`,
  ];
}
