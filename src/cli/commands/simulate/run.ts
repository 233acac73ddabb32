import { extname } from "node:path";
import { writeTouchstone } from "../../../formats/touchstone.ts";
import { describeMeshError } from "../../../solver/mesh-error.ts";
import type { MeshQuality } from "../../../solver/mesh/quality.ts";
import { withDesign } from "../../files/design-file.ts";
import type { DesignArguments } from "../../files/design-file.ts";
import { EXIT } from "../../files/outcome.ts";
import type { Outcome } from "../../files/outcome.ts";
import { badOut, checkOutputFile, writeAtomically } from "../../files/output-file.ts";
import { VERSION } from "../../files/package-files.ts";
import { printError } from "../../terminal.ts";

interface SimulateArguments extends DesignArguments {
  readonly out?: string;
  readonly mesh?: MeshQuality;
  readonly estimate: boolean;
}

/** Readers of Touchstone 1 learn the number of ports from the file's name alone. */
function checkTouchstoneFile(path: string, ports: number): void {
  const [extension, wanted] = [extname(path), `.s${ports}p`];
  if (extension.toLowerCase() !== wanted) {
    throw badOut(`${path} is not the name of a ${ports}-port Touchstone file`, `End it in ${wanted}.`);
  }
  checkOutputFile(path);
}

export function simulateCommand(options: SimulateArguments): Promise<Outcome> {
  return withDesign(options, async (design) => {
    const { out, estimate, mesh = design.mesh ?? "normal" } = options;
    if (out !== undefined) checkTouchstoneFile(out, design.device.portCount(design.parameters));
    const { simulate } = await import("../../../pipeline/simulate.ts");
    const { response, unknowns, solvedFrequencies, meshError, notes } = await simulate(design, {
      mesh,
      estimate,
      progress: printError,
    });
    const size = `${unknowns} unknowns on the ${mesh} mesh, solved at ${solvedFrequencies} frequencies`;
    const cost = meshError ? describeMeshError(meshError) : "The mesh's error is not estimated.";
    // Some readers act on a comment that starts with "Port", so none starts with the user's text or a note.
    const title = `Written by ringsmith ${VERSION} for ${JSON.stringify(design.name)}`;
    const remarks = notes.map((note) => `Note: ${note}`);
    const touchstone = writeTouchstone(response, [title, size, cost, ...remarks]);
    for (const remark of remarks) printError(remark);
    if (design.limits.length > 0) printError("Note: simulate does not judge the limits; build does.");
    const error = meshError ? { frequencyFraction: meshError.frequency, sRms: meshError.s } : null;
    const json = { mesh, unknowns, solvedFrequencies, meshError: error, notes };
    if (out === undefined) {
      const s = response.s.map((matrix) => matrix.map((row) => row.map(({ re, im }) => [re, im])));
      return { status: EXIT.done, text: touchstone, json: { ...json, frequenciesHz: response.frequencies, s } };
    }
    writeAtomically(out, touchstone);
    return { status: EXIT.done, text: `Wrote ${out}: ${size}. ${cost}`, json: { ...json, file: out } };
  });
}
