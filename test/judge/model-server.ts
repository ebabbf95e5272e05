import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { CONTROLS } from "../../src/judge/controls.js";
import type { Question } from "../../src/judge/question.js";

export type Item = Question & { id: number };
export type Behaviour = (items: Item[], response: ServerResponse, body: ChatRequest) => void;

interface ChatRequest {
  model: string;
  messages: { role: string; content: string }[];
  temperature?: number;
  response_format?: { json_schema: { schema: object } };
}

/** Answers with a chat completion whose message is `content`. */
export function says(content: (items: Item[]) => string, finish_reason = "stop"): Behaviour {
  return (items, response) => {
    const choices = [{ index: 0, finish_reason, message: { role: "assistant", content: content(items) } }];
    response.setHeader("content-type", "application/json");
    response.end(JSON.stringify({ id: "chatcmpl-1", object: "chat.completion", choices }));
  };
}

/** Rates each item's first candidate, unless `rate` names another replacement. */
export function rates(rate: (item: Item) => { score: unknown; replacement?: unknown; id?: unknown }): Behaviour {
  return says((items) => {
    const ratings = items.map((item) => ({ id: item.id, replacement: item.candidates[0], ...rate(item) }));
    return JSON.stringify({ ratings });
  });
}

export const controlOf = ({ before, word }: Item) =>
  CONTROLS.find(({ question }) => question.before === before && question.word === word);

export function rightAnswer(item: Item) {
  const right = controlOf(item)?.right;
  return right ? { score: 97, replacement: right } : { score: 4 };
}

/** An OpenAI-compatible endpoint on loopback, for one test, whose model passes the controls. */
export function startModel(...behaviours: Behaviour[]) {
  return startModelWith(rates(rightAnswer), ...behaviours);
}

/** Control questions go to `onControls`, and are listed apart. The last behaviour serves all later requests. */
export async function startModelWith(onControls: Behaviour, ...behaviours: Behaviour[]) {
  const requests: { url?: string; headers: IncomingHttpHeaders; body: ChatRequest; items: Item[] }[] = [];
  const controls: typeof requests = [];
  const server = createServer(async (request, response) => {
    const body = (await json(request)) as ChatRequest;
    const { items } = JSON.parse(body.messages.at(-1)?.content ?? "");
    const isControl = items.every(controlOf);
    const behaviour = isControl ? onControls : (behaviours[requests.length] ?? behaviours.at(-1));
    (isControl ? controls : requests).push({ url: request.url, headers: request.headers, body, items });
    behaviour?.(items, response, body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`;
  return { url, requests, controls, env: { PROOFPULL_JUDGE_URL: url, PROOFPULL_JUDGE_MODEL: "test-model" } };
}
