import { once } from "node:events";
import { createServer, type IncomingMessage, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";

export interface Listening {
  url: string;
  port: number;
  close(): Promise<void>;
}

export async function listen(listener?: RequestListener): Promise<Listening> {
  // Closing an idle connection races with its next request, which would fail at random.
  const server = createServer({ keepAliveTimeout: 0 }, listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  async function close(): Promise<void> {
    server.close().closeAllConnections();
    await once(server, "close");
  }
  return { url: `http://127.0.0.1:${port}`, port, close };
}

export async function freePort(): Promise<number> {
  const { port, close } = await listen();
  await close();
  return port;
}

/** Undefined if the client went away first. */
export function readBody(request: IncomingMessage): Promise<Buffer | undefined> {
  return buffer(request).catch(() => undefined);
}
