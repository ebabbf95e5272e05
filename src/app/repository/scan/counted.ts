import type { Snapshot } from "../../../pull-request/branch/listing.js";
import type { RepositorySource } from "../../../source/repository-source.js";
import type { RepositoryIndex } from "../../../vocabulary/repository-index.js";
import type { Setup } from "./read-settings.js";

/** The default branch's head, with its words counted. */
export interface Counted {
  head: Snapshot;
  source: RepositorySource;
  setup: Setup;
  index: RepositoryIndex;
}
