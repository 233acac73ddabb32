// A thread that runs the points that it is sent, one at a time.
import { parentPort, workerData } from "node:worker_threads";
import { InputError, OutOfReachError } from "../../../errors/errors.ts";
import { limitThreads } from "../../../numeric/threads.ts";
import { sweepPoint } from "../../../analysis/sweep/point.ts";
import type { PointResult } from "../../../analysis/sweep/point.ts";
import { emptyRecord } from "../../../report/sweep-result.ts";
import { readerOf } from "../../files/design-file.ts";
import type { DesignReader } from "../../files/design-file.ts";
import { failureOutcome } from "../../files/outcome.ts";
import { pointFingerprint } from "./fingerprint.ts";
import type { Task } from "./points.ts";
import type { WorkerSetup } from "./workers.ts";

const { file, mode, ofSweep, stamp, threads } = workerData as WorkerSetup;
limitThreads(threads);
let read: DesignReader | undefined;

async function run({ overrides, description, fingerprint }: Task): Promise<PointResult> {
  try {
    read ??= await readerOf(file);
    return await read(overrides, (design) => {
      if (pointFingerprint(ofSweep, overrides, design) === fingerprint) {
        return sweepPoint(design, { mode, description, stamp });
      }
      const fix = "Have it draw the same for the same values, and leave its files alone while the sweep runs.";
      throw new InputError([], "the script does not draw what it drew when the sweep began", fix);
    });
  } catch (error) {
    const status = error instanceof OutOfReachError ? "out-of-reach" : "failed";
    return { record: emptyRecord(status, failureOutcome(error).complaint), files: new Map() };
  }
}

parentPort?.on("message", (task: Task) => {
  void run(task).then((result) => parentPort?.postMessage(result));
});
