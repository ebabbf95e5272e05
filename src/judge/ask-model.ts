import { setTimeout as sleep } from "node:timers/promises";
import type { JudgeSettings } from "./environment.js";
import { failureOf, mayRefuseField, TooLong } from "./failure.js";
import { post, type Reply, TimedOut } from "./post.js";
import { fieldsOf, INSTRUCTIONS, parseJson, type Question, type Rating, readRatings, replySchema } from "./question.js";

/** As many as the controls, which so show how the model does with a full request. */
const BATCH_SIZE = 10;
const TOO_MANY_REQUESTS = 429;
/** For a rate limit that names no time. Their number is also the most retries. */
const PAUSES_MS = [1000, 2000, 4000];
/** A longer wait is a spent quota, which no scan should sit out. */
const LONGEST_PAUSE_MS = 60_000;

function pauseAskedFor(retryAfter = ""): number | undefined {
  if (/^\d+(\.\d+)?$/.test(retryAfter)) return Number(retryAfter) * 1000;
  const date = Date.parse(retryAfter);
  return Number.isNaN(date) ? undefined : Math.max(0, date - Date.now());
}

async function postPatiently(settings: JudgeSettings, body: string): Promise<Reply> {
  for (const guess of PAUSES_MS) {
    const reply = await post(settings, body);
    const pauseMs = pauseAskedFor(reply.retryAfter) ?? guess;
    if (reply.status !== TOO_MANY_REQUESTS || pauseMs > LONGEST_PAUSE_MS) return reply;
    await sleep(pauseMs);
  }
  return post(settings, body);
}

/** A request's optional fields, from the most helpful to none. Without a temperature, a weak model may pass by luck. */
function optionsFor(questions: readonly Question[]): object[] {
  const format = { type: "json_schema", json_schema: { name: "ratings", schema: replySchema(questions) } };
  return [{ temperature: 0, response_format: format }, { temperature: 0 }, {}];
}

function ratingsIn(reply: Reply, questions: readonly Question[]): (Rating | undefined)[] {
  if (reply.status < 200 || reply.status >= 300) throw failureOf(reply);
  const { choices } = fieldsOf(parseJson(reply.text));
  const choice = fieldsOf(Array.isArray(choices) ? choices[0] : undefined);
  const answer = fieldsOf(choice.message).content;
  const ratings = typeof answer === "string" ? readRatings(answer, questions) : undefined;
  if (ratings?.some(Boolean)) return ratings;
  if (choice.finish_reason === "length") throw new TooLong("its reply was cut off at the server's limit on tokens");
  throw new Error(ratings ? "its reply held no valid rating" : "its reply was not a chat completion");
}

/** One scan's requests. It learns which fields the server takes, and how many questions at a time. */
export class Asker {
  private batchSize = BATCH_SIZE;
  private refusals = 0;
  private hasAnswered = false;

  constructor(private readonly settings: JudgeSettings) {}

  /** One entry a question, as they come. Throws a reason that is safe to log: it quotes no document, reply or key. */
  async *rate(questions: readonly Question[]): AsyncGenerator<Rating | undefined> {
    for (let start = 0; start < questions.length; ) {
      const batch = questions.slice(start, start + this.batchSize);
      try {
        yield* ratingsIn(await this.send(batch), batch);
        this.hasAnswered = true;
        start += batch.length;
      } catch (error) {
        // A server that has never answered may be down, and should cost a scan only one time-out.
        const mayBeTooMany = error instanceof TooLong || (error instanceof TimedOut && this.hasAnswered);
        if (!mayBeTooMany || batch.length === 1) throw error;
        this.batchSize = Math.floor(batch.length / 2);
      }
    }
  }

  private async send(questions: readonly Question[]): Promise<Reply> {
    const items = questions.map((question, id) => ({ id, ...question }));
    // Not every model takes a system message.
    const messages = [{ role: "user", content: JSON.stringify({ instructions: INSTRUCTIONS, items }) }];
    const [options, plainer] = optionsFor(questions).slice(this.refusals);
    const body = JSON.stringify({ model: this.settings.model, messages, ...options });
    const reply = await postPatiently(this.settings, body);
    if (!plainer || !mayRefuseField(reply)) return reply;
    this.refusals++;
    return this.send(questions);
  }
}
