import type { Comment } from "../pull-request/commands/order.js";
import type { SignedRequest } from "../pull-request/review/obey-request.js";
import type { BodyEdit } from "../pull-request/state.js";
import type { Store } from "../store/store.js";

/** What a delivery tells that reading GitHub later would not. Stored as JSON; kinds may be added but not changed. */
export type Message =
  | (Comment & { kind: "comment"; author: string; body: string; isEdited?: true })
  | { kind: "edit"; pull: number; editor: string; edit: BodyEdit }
  | { kind: "closed"; pull: number; byBot?: boolean }
  | (SignedRequest & { kind: "dashboard" })
  | { kind: "branch-deleted" }
  /** Someone else has pushed to our branch. */
  | { kind: "branch-pushed"; tip: string; at: number }
  /** One of our pull requests is not as it was left. */
  | { kind: "changed" }
  /** From that installation. */
  | { kind: "removed"; installationId: number }
  /** Something outside the repository has changed what it should get. */
  | { kind: "look" };

export type Received = Message & { key: string };

/** Each repository's messages. One with a key that was seen before is dropped. */
export class Inbox {
  constructor(
    private readonly store: Store,
    private readonly repositoryId: number,
  ) {}

  async add(key: string, message: Message): Promise<void> {
    await this.store.commands.add(this.repositoryId, key, message);
  }

  /** In the order of arrival. */
  async read(): Promise<Received[]> {
    const pending = await this.store.commands.pending(this.repositoryId);
    return pending.map(({ key, payload }) => ({ ...(payload as Message), key }));
  }

  async finish(messages: readonly Received[]): Promise<void> {
    await Promise.all(messages.map(({ key }) => this.store.commands.finish(this.repositoryId, key)));
  }
}
