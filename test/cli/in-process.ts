import { vi } from "vitest";
import { runAndPrint } from "../../src/cli/run.ts";
import { ENVIRONMENT } from "./bin.ts";

/** As the bin does it, without the second that a new process takes to load. Not for scripts, sweeps or the studio. */
export async function ringsmith(cwd, ...words) {
  const printed = { stdout: "", stderr: "" };
  const home = process.cwd();
  const spies = [
    ...["stdout", "stderr"].map((stream) =>
      vi.spyOn(process[stream], "write").mockImplementation((text) => Boolean((printed[stream] += text))),
    ),
    vi.spyOn(console, "log").mockImplementation((text) => (printed.stdout += `${text}\n`)),
  ];
  vi.stubEnv("SOURCE_DATE_EPOCH", ENVIRONMENT.SOURCE_DATE_EPOCH);
  process.chdir(cwd);
  try {
    return { status: await runAndPrint(words), ...printed };
  } finally {
    process.chdir(home);
    vi.unstubAllEnvs();
    for (const spy of spies) spy.mockRestore();
  }
}
