import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

const MINUTE = 60_000;

const project = (name, timeout, files) => ({ test: { name, testTimeout: timeout, hookTimeout: timeout, ...files } });

/** With no timings from an earlier run, vitest starts the largest files first; but these short ones take longest. */
const LONGEST = /slow\/(filters|components|bandstop|rat-race)\.test\.ts$/;

class LongestFirst extends BaseSequencer {
  async sort(files) {
    return (await super.sort(files)).sort((a, b) => LONGEST.test(b.moduleId) - LONGEST.test(a.moduleId));
  }
}

export default defineConfig({
  test: {
    // By default two cores would get one worker.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    sequence: { sequencer: LongestFirst },
    projects: [
      // The files of one worker share their modules: loading and warming them up for each is slow.
      project("quick", 5 * MINUTE, { include: ["test/**/*.test.ts"], exclude: ["test/slow/**"], isolate: false }),
      project("slow", 30 * MINUTE, { include: ["test/slow/**/*.test.ts"] }),
    ],
  },
});
