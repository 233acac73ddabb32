// The thread of a `WorkerPool`.
import { parentPort } from "node:worker_threads";
import { eventsOf } from "./jobs.ts";
import type { BuildEvent } from "./protocol.ts";
import type { Assignment } from "./worker-pool.ts";

const send = (event: BuildEvent): void => parentPort?.postMessage(JSON.stringify(event));

async function carryOut({ request, dropped }: Assignment): Promise<void> {
  const events = eventsOf(request, (text) => send({ kind: "progress", text }));
  while (Atomics.load(dropped, 0) === 0) {
    const next = await events.next();
    if (next.done) break;
    send(next.value);
  }
  parentPort?.postMessage(null);
}

parentPort?.on("message", (assignment: Assignment) => void carryOut(assignment));
