// Points run on threads and not in child processes, so that no kill can leave one behind.
import { availableParallelism, freemem, totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import type { Stamp } from "../../../formats/stamp.ts";
import { clamp, indices } from "../../../numeric/ranges.ts";
import type { PointResult } from "../../../analysis/sweep/point.ts";
import { emptyRecord } from "../../../report/sweep-result.ts";
import type { SweepMode } from "../../../report/sweep-result.ts";
import { addressSpaceLimit, roomForJobs } from "../../address-space.ts";
import type { DesignFile } from "../../files/design-file.ts";
import { reasonOf } from "../../files/file-errors.ts";
import type { Task } from "./points.ts";

export interface WorkerSetup {
  readonly file: DesignFile;
  readonly mode: SweepMode;
  readonly ofSweep: string;
  readonly stamp: Stamp;
  /** That the solver of one point may use. */
  readonly threads: number;
}

/** What one point of a large board may take. */
const BYTES_A_JOB = { draft: 0.3e9, simulate: 1.5e9, build: 2.5e9 };

/** Ample, and a quarter of the address space that Node would set aside for compiled code. */
const THREAD_LIMITS = { codeRangeSizeMb: 128 };

/** macOS fills its memory with caches that it gives up on demand, and does not count them as free. */
export const usableMemory = (platform: NodeJS.Platform, free: number, total: number): number =>
  platform === "darwin" ? Math.max(free, total / 2) : free;

interface Machine {
  readonly cores: number;
  readonly bytes: number;
  readonly addressSpace?: number;
}

/** A container or a cluster's job may have less memory than its machine. */
const thisMachine = (): Machine => ({
  cores: availableParallelism(),
  bytes: Math.min(usableMemory(process.platform, freemem(), totalmem()), process.constrainedMemory() || Infinity),
  addressSpace: addressSpaceLimit(),
});

/** Points side by side use the cores best, as far as memory allows. The cores left over go to each one's solver. */
export function shareCores(mode: SweepMode, points: number, asked?: number, machine = thisMachine()) {
  const { cores, bytes, addressSpace = Infinity } = machine;
  // Not even --jobs goes beyond the address space, since V8 aborts where that runs out.
  const most = Math.min(points, roomForJobs(addressSpace, mode !== "draft"));
  const jobs = clamp(asked ?? Math.min(cores, Math.floor(bytes / BYTES_A_JOB[mode])), 1, Math.max(1, most));
  return { jobs, threads: Math.max(1, Math.floor(cores / jobs)) };
}

/** Rejects if the thread ends first, as it does when it runs out of memory or a script exits. */
function answerOf(worker: Worker, task: Task): Promise<PointResult> {
  return new Promise<PointResult>((resolve, reject) => {
    worker.once("message", resolve).once("error", reject);
    worker.once("exit", (status) => reject(new Error(`it exited with status ${status}`)));
    worker.postMessage(task);
  }).finally(() => {
    for (const event of ["message", "error", "exit"]) worker.removeAllListeners(event);
    worker.on("error", () => undefined);
  });
}

/** Runs the tasks in order, `jobs` at a time. If `finish` throws, all are stopped. */
export async function runTasks(
  tasks: readonly Task[],
  jobs: number,
  setup: WorkerSetup,
  finish: (task: Task, result: PointResult) => void,
): Promise<void> {
  const waiting = tasks.toReversed();
  const workers = new Set<Worker>();
  let isOver = false;
  async function work(): Promise<void> {
    let worker: Worker | undefined;
    for (let task = waiting.pop(); task; task = waiting.pop()) {
      worker ??= new Worker(new URL("worker.js", import.meta.url), {
        workerData: setup,
        resourceLimits: THREAD_LIMITS,
      });
      workers.add(worker);
      const result = await answerOf(worker, task).catch((error: unknown): PointResult => {
        worker = undefined;
        return { record: emptyRecord("failed", `The point's thread ended: ${reasonOf(error)}.`), files: new Map() };
      });
      if (isOver) return;
      finish(task, result);
    }
    await worker?.terminate();
  }
  try {
    await Promise.all(indices(jobs).map(work));
  } finally {
    isOver = true;
    await Promise.all([...workers].map((worker) => worker.terminate()));
  }
}
