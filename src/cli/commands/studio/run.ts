import { InputError } from "../../../errors/errors.ts";
import { namedDesign } from "../../../studio/design-files.ts";
import { startStudio } from "../../../studio/server.ts";
import { EXIT } from "../../files/outcome.ts";
import type { Outcome } from "../../files/outcome.ts";

interface StudioArguments {
  readonly design?: string;
  readonly set: readonly string[];
  readonly port?: number;
}

/** Returns once the page is served. The server then keeps the process alive until it is told to stop. */
export async function studioCommand({ design, set, port = 0 }: StudioArguments): Promise<Outcome> {
  if (design === undefined && set.length > 0) {
    throw new InputError([], "--set has no design to change", "Name a design file or a template.");
  }
  const named = design === undefined ? undefined : await namedDesign(design, set);
  const studio = await startStudio(port, named);
  studio.warm();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => void studio.close());
  return {
    status: EXIT.done,
    text: `Open ${studio.url} in a browser. Ctrl-C stops the studio.`,
    json: { url: studio.url },
  };
}
