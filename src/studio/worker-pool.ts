// Builds block their thread, so they get their own. Threads, unlike child processes, cannot outlive the server.
import { Worker } from "node:worker_threads";
import { failureOf } from "./failure.ts";
import type { BuildEvent, BuildRequest } from "./protocol.ts";

/** To a worker, which answers with lines of JSON and then null. It gives up at its next step once `dropped` is set. */
export interface Assignment {
  readonly request: BuildRequest;
  readonly dropped: Int32Array;
}

interface PoolOptions {
  readonly size: number;
  /** How long a dropped job has to give up, in ms, before its thread is ended and all that it has compiled is lost. */
  readonly grace: number;
  /** A thread that has solved a board holds much memory, which only its end gives back. */
  readonly reuse: boolean;
}

/** The closed forms make much short-lived garbage. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 192 };

const lineOf = (event: BuildEvent): string => JSON.stringify(event);

export class WorkerPool {
  readonly #options: PoolOptions;
  readonly #workers = new Set<Worker>();
  /** The last to have worked, and so the warmest, is last. */
  #idle: Worker[] = [];
  #waiting: (() => void)[] = [];
  #isClosed = false;

  constructor(options: PoolOptions) {
    this.#options = options;
  }

  warm(): void {
    while (!this.#isClosed && this.#workers.size < this.#options.size) this.#idle.unshift(this.#start());
  }

  /** Ends when the job has, or when it has been stopped by `signal`. */
  async run(request: BuildRequest, signal: AbortSignal, send: (line: string) => void): Promise<void> {
    while (!signal.aborted && !this.#isClosed) {
      const worker = this.#idle.pop() ?? (this.#workers.size < this.#options.size ? this.#start() : undefined);
      if (worker) return this.#runOn(worker, request, signal, send);
      send(lineOf({ kind: "progress", text: "Waiting for an earlier job to end" }));
      await new Promise<void>((wake) => this.#waiting.push(wake));
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all(Array.from(this.#workers, (worker) => worker.terminate()));
  }

  #start(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { resourceLimits: RESOURCE_LIMITS });
    this.#workers.add(worker);
    // An error is told by the job that meets it.
    worker.on("error", () => undefined);
    return worker.on("exit", () => {
      this.#workers.delete(worker);
      this.#idle = this.#idle.filter((other) => other !== worker);
      this.#wake();
    });
  }

  #wake(): void {
    for (const wake of this.#waiting.splice(0)) wake();
  }

  async #runOn(worker: Worker, request: BuildRequest, signal: AbortSignal, send: (line: string) => void) {
    const dropped = new Int32Array(new SharedArrayBuffer(4));
    let timer: NodeJS.Timeout | undefined;
    let isEnding = false;
    const drop = (): void => {
      Atomics.store(dropped, 0, 1);
      timer = setTimeout(() => {
        isEnding = true;
        void worker.terminate();
      }, this.#options.grace);
    };
    signal.addEventListener("abort", drop);
    const isFit = await new Promise<boolean>((finish) => {
      const onError = (error: Error): void => send(lineOf({ kind: "failure", failure: failureOf(error) }));
      const onMessage = (line: string | null): void => (line === null ? end(!isEnding) : send(line));
      const onExit = (): void => end(false);
      function end(fit: boolean): void {
        worker.off("message", onMessage).off("error", onError).off("exit", onExit);
        finish(fit);
      }
      worker.on("message", onMessage).on("error", onError).on("exit", onExit);
      worker.postMessage({ request, dropped } satisfies Assignment);
    });
    signal.removeEventListener("abort", drop);
    clearTimeout(timer);
    if (isFit && this.#options.reuse) this.#idle.push(worker);
    else await worker.terminate();
    if (this.#options.reuse) this.warm();
    this.#wake();
  }
}
