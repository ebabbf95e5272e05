create table schema_version (version integer not null);
insert into schema_version values (1);
create table installations (
  id bigint primary key, account text not null, suspended integer not null, listed integer not null,
  paused_until bigint) ;
create table repositories (
  id bigint primary key, installation_id bigint not null references installations (id) on delete cascade, owner text not null, name text not null, private integer not null,
  default_branch text, counted_head text, scanned_head text, scanned_at bigint,
  outcome text not null, detail text, pull_request bigint) ;
create index repositories_by_installation on repositories (installation_id, outcome);
create table repository_states (repository_id bigint not null references repositories (id) on delete cascade primary key, state text not null);
create table blobs (repository_id bigint not null references repositories (id) on delete cascade, id text collate "C" not null, bytes bytea not null, primary key (repository_id, id));
create table index_parts (
  repository_id bigint not null references repositories (id) on delete cascade, part integer not null, parts integer not null, generation text not null, bytes bytea not null,
  primary key (repository_id, part));
create table word_shares (
  repository_id bigint not null references repositories (id) on delete cascade, bucket integer not null, counts bytea not null, primary key (repository_id, bucket));
create table words (
  installation_id bigint not null references installations (id) on delete cascade, word text collate "C" not null, public_uses bigint not null default 0, public_contexts bigint not null default 0, public_capitalised bigint not null default 0, public_code bigint not null default 0, public_repositories bigint not null default 0, private_uses bigint not null default 0, private_contexts bigint not null default 0, private_capitalised bigint not null default 0, private_code bigint not null default 0, private_repositories bigint not null default 0, primary key (installation_id, word)) ;
create table repository_ignored_words (
  repository_id bigint not null references repositories (id) on delete cascade, word text collate "C" not null, primary key (repository_id, word)) ;
create table installation_ignored_words (
  installation_id bigint not null references installations (id) on delete cascade, word text collate "C" not null, primary key (installation_id, word)) ;
create table commands (
  repository_id bigint not null references repositories (id) on delete cascade, key text collate "C" not null, position integer not null, payload text, primary key (repository_id, key));
create table deliveries (guid text collate "C" primary key, received_at bigint not null) ;
create index deliveries_by_age on deliveries (received_at);
create table openings (
  installation_id bigint not null references installations (id) on delete cascade, repository_id bigint not null, opened_at bigint not null,
  primary key (installation_id, repository_id, opened_at)) ;
create table cache (
  installation_id bigint not null references installations (id) on delete cascade, key text collate "C" not null, value text not null, stored_at bigint not null,
  primary key (installation_id, key));
create index cache_by_age on cache (stored_at);
create table job_failures (
  key text collate "C" not null, installation_id bigint not null, failures integer not null, set_aside integer not null,
  error text not null, primary key (key, installation_id));
create table job_leases (key text primary key, owner text not null, expires_at bigint not null);
