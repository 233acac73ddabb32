import { once } from "node:events";
import { createServer } from "node:http";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { hasCode, reasonOf } from "../cli/files/file-errors.ts";
import { fileError } from "../errors/errors.ts";
import type { NamedDesign } from "./design-files.ts";
import { failureOf } from "./failure.ts";
import { checkSender, LOOPBACK, Refusal, SAFETY_HEADERS } from "./guards.ts";
import { routesOf, sendJson } from "./routes.ts";
import type { HttpRoute } from "./routes.ts";
import { WorkerPool } from "./worker-pool.ts";

export interface Studio {
  readonly url: string;
  /** Starts the threads for drafts ahead of the first. */
  warm(): void;
  /** Ends every job and connection. */
  close(): Promise<void>;
}

async function answer(routes: ReadonlyMap<string, HttpRoute>, request: IncomingMessage, response: ServerResponse) {
  for (const [name, value] of Object.entries(SAFETY_HEADERS)) response.setHeader(name, value);
  try {
    checkSender(request);
    const method = request.method === "HEAD" ? "GET" : request.method;
    const route = routes.get(`${method ?? ""} ${request.url?.split("?")[0] ?? ""}`);
    if (!route) throw new Refusal(404, "There is no such page.");
    await route(request, response);
  } catch (error) {
    if (response.headersSent) return void response.destroy();
    const failure = error instanceof Refusal ? { kind: "refused", message: error.message } : failureOf(error);
    sendJson(response, failure, error instanceof Refusal ? error.status : failure.kind === "input" ? 422 : 500);
    // What is left of the body is thrown away as it comes, so that the sender gets to read the answer.
    request.resume();
  }
}

/** Serves the page on loopback. Port 0 is any that is free. */
export async function startStudio(port: number, design?: NamedDesign): Promise<Studio> {
  // With two threads a new draft starts at once, while the one that it replaces winds down.
  const drafts = new WorkerPool({ size: 2, grace: 700, reuse: true });
  const tunings = new WorkerPool({ size: 1, grace: 0, reuse: false });
  const routes = routesOf({ design, drafts, tunings });
  const server = createServer((request, response) => void answer(routes, request, response));
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const problem = hasCode(error, "EADDRINUSE") ? "is in use" : `cannot be opened (${reasonOf(error)})`;
    throw fileError("--port", undefined, `${port} ${problem}`, "Give another, or leave it out to take a free one.");
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    warm: () => drafts.warm(),
    async close() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await Promise.all([closed, drafts.close(), tunings.close()]);
    },
  };
}
