// The entry points of `TermCounter`'s thread.
import { openStore } from "../../../store/store.js";
import { countTerms } from "./count-terms.js";
import { lookUpWord } from "./look-up.js";
import type { TermsTask } from "./task.js";

export async function count(task: TermsTask): ReturnType<typeof countTerms> {
  const store = await openStore(task.location);
  return countTerms(store, task).finally(() => store.close());
}

export async function lookUp(task: TermsTask): ReturnType<typeof lookUpWord> {
  const store = await openStore(task.location);
  return lookUpWord(store, task, task.word).finally(() => store.close());
}
