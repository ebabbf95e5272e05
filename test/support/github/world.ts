import { accountJson } from "./accounts.js";
import type { Files } from "./git/git-repository.js";
import { Installation } from "./installation.js";
import { installationJson } from "./json/repository.js";
import { Repository, type RepositoryOptions } from "./repository.js";
import { Webhooks } from "./webhooks.js";

/** GitHub's ids have passed 2³¹. */
const FIRST_ID = 5_000_000_000;

/** All that exists on the fake GitHub. */
export class World {
  readonly repositories = new Set<Repository>();
  readonly installations = new Set<Installation>();
  readonly webhooks = new Webhooks();
  /** Deleting a branch closes its pull request. GitHub does not document which of the two its history lists first. */
  logsClosingBeforeDeletion = false;
  /** A repository keeps its former names until another takes them. */
  readonly #names = new Map<string, Repository>();

  constructor(private lastId = FIRST_ID) {}

  /** Without files, the repository is empty. */
  createRepository(fullName: string, files: Files = {}, options: RepositoryOptions = {}): Repository {
    const [owner = "", name = ""] = fullName.split("/");
    const repository = new Repository(this, owner, name, options);
    this.repositories.add(repository);
    this.move(repository, owner, name);
    repository.emit("repository", { action: "created" });
    this.installationOf(repository)?.add(repository);
    if (Object.keys(files).length > 0) repository.push(files, { message: "Add the docs" });
    return repository;
  }

  /** Installs the App on the repositories given, or on all of the account's. */
  install(account: string, selected?: Repository[]): Installation {
    const installation = new Installation(this, account, selected && new Set(selected));
    this.installations.add(installation);
    installation.announce("created");
    return installation;
  }

  /** By its present name or a former one, in any letter case. */
  find(fullName: string): Repository | undefined {
    return this.#names.get(fullName.toLowerCase());
  }

  installationOf(repository: Repository): Installation | undefined {
    return [...this.installations].find((installation) => installation.covers(repository));
  }

  nextId(): number {
    return ++this.lastId;
  }

  move(repository: Repository, owner: string, name: string): void {
    Object.assign(repository, { owner, name });
    this.#names.set(repository.fullName.toLowerCase(), repository);
  }

  forget(repository: Repository): void {
    this.repositories.delete(repository);
    for (const [name, named] of this.#names) if (named === repository) this.#names.delete(name);
  }

  emit(installation: Installation | undefined, event: string, payload: object, by: string): void {
    if (!installation) return;
    const isAboutItself = event.startsWith("installation");
    if (!isAboutItself && (installation.suspendedAt || !installation.events.includes(event))) return;
    this.webhooks.enqueue(event, {
      ...payload,
      installation: isAboutItself ? installationJson(installation) : { id: installation.id },
      sender: accountJson(by),
    });
  }
}
