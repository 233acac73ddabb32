import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const MINUTE = 60_000;

const project = (name, timeout, files) => ({ test: { name, testTimeout: timeout, hookTimeout: timeout, ...files } });

export default defineConfig({
  test: {
    // By default two cores would get one worker.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      // The files of one worker share their modules: loading and warming them up for each took a third of the time.
      project("quick", 5 * MINUTE, { include: ["test/**/*.test.ts"], exclude: ["test/slow/**"], isolate: false }),
      project("slow", 30 * MINUTE, { include: ["test/slow/**/*.test.ts"] }),
    ],
  },
});
