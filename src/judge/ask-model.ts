import type { JudgeSettings } from "./environment.js";
import { fieldsOf, INSTRUCTIONS, parseJson, type Question, type Rating, readRatings } from "./question.js";

const MAX_REPLY_BYTES = 1024 * 1024;

async function readBody({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > MAX_REPLY_BYTES) throw new Error("its reply was too long");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString("utf8");
}

async function complete(settings: JudgeSettings, content: string, signal: AbortSignal): Promise<string> {
  const response = await fetch(settings.url, {
    method: "POST",
    headers: {
      "content-type": "application/json",
      ...(settings.apiKey ? { authorization: `Bearer ${settings.apiKey}` } : {}),
    },
    // Only these two fields are taken by every compatible server and model.
    body: JSON.stringify({
      model: settings.model,
      messages: [
        { role: "system", content: INSTRUCTIONS },
        { role: "user", content },
      ],
    }),
    // Sentences go to the configured address and nowhere else.
    redirect: "manual",
    signal,
  });
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`it answered with status ${response.status}`);
  }
  const { choices } = fieldsOf(parseJson(await readBody(response)));
  const answer = fieldsOf(fieldsOf(Array.isArray(choices) ? choices[0] : undefined).message).content;
  if (typeof answer !== "string") throw new Error("its reply was not a chat completion");
  return answer;
}

/** One request. Rejects with a reason that is safe to log: it quotes no document, reply or key. */
export async function askModel(
  settings: JudgeSettings,
  questions: readonly Question[],
): Promise<(Rating | undefined)[]> {
  const signal = AbortSignal.timeout(settings.timeoutMs);
  const content = JSON.stringify({ items: questions.map((question, id) => ({ id, ...question })) });
  try {
    const ratings = readRatings(await complete(settings, content, signal), questions);
    if (!ratings.some(Boolean)) throw new Error("its reply held no valid rating");
    return ratings;
  } catch (error) {
    if (signal.aborted) throw new Error(`it did not answer within ${settings.timeoutMs / 1000} s`);
    if (!(error instanceof TypeError)) throw error;
    throw new Error(`it could not be reached (${fieldsOf(error.cause).code ?? "network error"})`);
  }
}
