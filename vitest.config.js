import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const MINUTE = 60_000;

const project = (name, timeout, files) => ({ test: { name, testTimeout: timeout, hookTimeout: timeout, ...files } });

export default defineConfig({
  test: {
    // By default two cores would get one worker.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      project("quick", 5 * MINUTE, { include: ["test/**/*.test.ts"], exclude: ["test/slow/**"] }),
      project("slow", 30 * MINUTE, { include: ["test/slow/**/*.test.ts"] }),
    ],
  },
});
