import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DEVICES } from "../../src/devices/registry.ts";
import { ringsmith } from "../cli/in-process.ts";
import { scratchFolder } from "../cli/scratch.ts";

test.each(DEVICES.map(({ name }) => name))("build makes a draft of what init %s writes", async (device) => {
  const folder = scratchFolder();
  expect((await ringsmith(folder, "init", device, "--out", "first try.yaml")).status).toBe(0);
  const { status, stdout } = await ringsmith(folder, "build", "first try.yaml", "--draft");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^first try: draft\./);
  expect(existsSync(join(folder, /^Report: +(out.first-try.*)$/m.exec(stdout)[1]))).toBe(true);
});
