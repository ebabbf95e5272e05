import { mentionsIn, ownNames } from "../../../pull-request/commands/command-line.js";
import type { Command } from "../../../pull-request/commands/commands.js";
import { readCommands } from "../../../pull-request/commands/comment.js";
import { obeyComment, worksAnywhere } from "../../../pull-request/commands/obey.js";
import { say } from "../../../pull-request/decisions/answers.js";
import { digest } from "../../../pull-request/identity.js";
import { shownFor } from "../../contribution/commands.js";
import { Inbox, type Received } from "../../inbox.js";
import type { RepositoryRun } from "../repository-run.js";
import { circumstancesOf, type Scene } from "./circumstances.js";
import { obeyDashboard } from "./obey-requests.js";
import { saveDecisions } from "./save-decisions.js";

type CommentMessage = Received & { kind: "comment" };

const NO_PERMISSION = "That command was not obeyed, because GitHub would not say whether its author has write access.";
const WRITERS_ONLY = "proofpull is a bot, and takes commands only from people with write access to this repository.";

/** None, unless its author may give them. */
async function commandsOf(
  run: RepositoryRun,
  { author, body, pull, key }: CommentMessage,
  botLogin: string | undefined,
  isAddressed: boolean,
): Promise<Command[]> {
  const permission = await run.permissionOf(author);
  // Asked first, so that a stranger's text is not even parsed. Each is told once, and only if they named the App.
  if (permission === "none") {
    if (isAddressed) say(run.state, pull, `writers-only-${digest(author)}`, WRITERS_ONLY);
    return [];
  }
  const commands = readCommands(body, botLogin);
  if (permission !== "unknown" || commands.length === 0) return commands;
  run.log.warn("A command was not obeyed: GitHub refused to give its author's permission");
  say(run.state, pull, key, NO_PERMISSION);
  return [];
}

async function obeyOne(run: RepositoryRun, comment: CommentMessage, scene: Scene, remark?: string): Promise<void> {
  const { state } = run;
  if (state.answers.some(({ key }) => key === comment.key)) return;
  const mentions = mentionsIn(comment.body);
  const botLogin = mentions.length > 0 ? await run.github.botLogin() : undefined;
  const isAddressed = mentions.some(({ name }) => ownNames(botLogin).includes(name));
  if (!isAddressed && !comment.body.includes("/")) return;
  const isOurs = comment.pull in state.pulls;
  const shown = isOurs ? undefined : await shownFor(run, comment, isAddressed);
  if (!(isOurs || shown)) return;
  const all = await commandsOf(run, comment, botLogin, isAddressed);
  const commands = all.filter((command) => isOurs || isAddressed || worksAnywhere(command));
  if (commands.length === 0) return;
  // Any writer can edit an admin's comment, and one that was found in a list shows only its latest text.
  const isAdmin = !comment.isEdited && (await run.permissionOf(comment.author)) === "admin";
  obeyComment(run, comment, commands, { ...(await circumstancesOf(run, scene, isAdmin)), shown });
  if (remark) state.answers.at(-1)?.remarks.push(remark);
}

/** Carries out the commands and the dashboard's requests among the messages. `remark` joins each answer. */
export async function obeyCommands(
  run: RepositoryRun,
  messages: readonly Received[],
  scene: Scene,
  remark?: string,
): Promise<void> {
  const orders = messages.filter((message) => message.kind === "comment" || message.kind === "dashboard");
  if (orders.length === 0) return;
  for (const order of orders)
    await (order.kind === "dashboard" ? obeyDashboard(run, order, scene) : obeyOne(run, order, scene, remark));
  await saveDecisions(run);
  for (const pull of new Set(run.state.answers.map((answer) => answer.pull))) {
    if (!(pull in run.state.pulls)) await run.store.contributions.askAgain(run.facts.id, pull);
  }
  await new Inbox(run.store, run.facts.id).finish(orders.filter(({ kind }) => kind === "comment"));
}
