import { Console } from "node:console";
import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { createJiti } from "jiti";
import { InputError } from "../../errors/errors.ts";
import * as library from "../../index.ts";
import { designText } from "../../design/design-text.ts";
import { isKeyMap } from "../../design/key-paths.ts";
import { locateInScript, readScript } from "../../design/read-script.ts";
import type { Script } from "../../script/script.ts";
import type { DesignReader } from "./design-file.ts";
import { scriptFault } from "./script-faults.ts";

/** Deep enough to find the script's own line under JSCAD's. */
const STACK_DEPTH = 60;

/** The packages that a script gets from this one, wherever it lies. */
const PROVIDED = {
  ringsmith: library,
  get "@jscad/modeling"() {
    return createRequire(import.meta.url)("@jscad/modeling") as unknown;
  },
};

async function defaultExportOf(text: string, path: string): Promise<unknown> {
  const jiti = createJiti(path, { virtualModules: PROVIDED, fsCache: false, moduleCache: false });
  // Node's own loader, which jiti would try first, does not know the provided packages.
  const loading = jiti.evalModule(text, { filename: path, async: true, forceTranspile: true });
  const exported = (await loading) as object;
  return Object.hasOwn(exported, "default") ? (exported as { default: unknown }).default : undefined;
}

/** The script, with whatever its layout throws turned into bad input on the line that threw it. */
function guarded(script: unknown, fileName: string): unknown {
  if (!isKeyMap(script) || typeof script.layout !== "function") return script;
  const draw = script.layout as Script["layout"];
  let calls = 0;
  const layout: Script["layout"] = (values, technology) => {
    // After the first call the values are the tuning's, which the user has not seen.
    const tuned = calls++ > 0 ? { ...values } : undefined;
    try {
      const drawn = draw(values, technology);
      // A promise is refused, and must not then end the process by failing unheard.
      if (drawn instanceof Promise) drawn.catch(() => undefined);
      return drawn;
    } catch (error) {
      throw scriptFault(error, fileName, tuned);
    }
  };
  return { ...script, layout };
}

const writeOutput = process.stdout.write.bind(process.stdout);

/** Standard output is the command's: what a script prints goes to standard error. */
async function withoutStandardOutput<Result>(job: () => Promise<Result>): Promise<Result> {
  globalThis.console = new Console(process.stderr);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    return await job();
  } finally {
    process.stdout.write = writeOutput;
  }
}

/** Runs a layout script, whose design can then be read. */
export async function scriptReader(content: Uint8Array, fileName: string): Promise<DesignReader> {
  Error.stackTraceLimit = STACK_DEPTH;
  const text = designText(content, fileName);
  const script = await withoutStandardOutput(() =>
    defaultExportOf(text, realpathSync(fileName)).catch((error: unknown) => {
      throw scriptFault(error, fileName);
    }),
  );
  return (overrides, job) =>
    withoutStandardOutput(async () => {
      const options = { fileName, overrides, text };
      const design = readScript(guarded(script, fileName), options);
      try {
        return await job(design);
      } catch (error) {
        throw error instanceof InputError ? locateInScript(error, options) : error;
      }
    });
}
