import { fabFiles } from "../formats/fab-files.ts";
import { REPORT_PATHS, touchstonePath } from "../formats/file-names.ts";
import type { Stamp } from "../formats/stamp.ts";
import { writeTouchstone } from "../formats/touchstone.ts";
import type { BuildResult } from "./build-result.ts";
import { delayPlot } from "./delay-plot.ts";
import { dispersionPlot } from "./dispersion-plot.ts";
import { millimetres, plain } from "./figures.ts";
import { reportJson } from "./report-json.ts";
import { reportPage } from "./report-page.ts";
import { responsePlot } from "./response-plot.ts";
import { checkStatus, isSolved } from "./status.ts";
import { studyFiles } from "./study-files.ts";

/** Every file of a build, by its path within the folder. */
export async function buildFolder(
  result: BuildResult,
  stamp: Stamp,
): Promise<ReadonlyMap<string, string | Uint8Array>> {
  checkStatus(result);
  const fab = await fabFiles(result, stamp);
  const files = new Map(fab.files);
  const add = (path: string, text: string): string => {
    files.set(path, text);
    return path;
  };
  const textOf = (path: string): string => {
    const content = files.get(path);
    return typeof content === "string" ? content : new TextDecoder().decode(content);
  };
  const { response } = result;
  const plot = response && responsePlot(result, response);
  const [dispersion, delay] = [dispersionPlot(result), delayPlot(result)];
  const pictures = {
    top: textOf(fab.paths.topPreview),
    bottom: textOf(fab.paths.bottomPreview),
    response: plot,
    dispersion,
    delay,
  };
  const paths = {
    ...fab.paths,
    touchstone: response
      ? add(touchstonePath(response.s[0].length), writeTouchstone(response, touchstoneComments(result, stamp)))
      : null,
    responsePlot: plot ? add(REPORT_PATHS.responsePlot, `${plot.toString()}\n`) : null,
    ...(dispersion && { dispersionPlot: add("dispersion.svg", `${dispersion.toString()}\n`) }),
    ...(delay && { delayPlot: add("group-delay.svg", `${delay.toString()}\n`) }),
    resolvedDesign: add(REPORT_PATHS.resolvedDesign, result.resolvedDesign),
    report: add(REPORT_PATHS.report, reportPage(result, pictures, stamp).toString()),
  };
  for (const [path, text] of result.studies?.flatMap(studyFiles) ?? []) add(path, text);
  add(REPORT_PATHS.json, reportJson(result, paths, stamp));
  return files;
}

/** Readers such as scikit-rf act on comments that begin with "Port" or "Gamma", so no line starts with user text. */
function touchstoneComments(result: BuildResult, { version }: Stamp): string[] {
  const { name, status, substrate, board } = result;
  return [
    `Written by ringsmith ${version} for ${JSON.stringify(name)}, status ${status}`,
    isSolved(result)
      ? "Field solution of the final copper between the reference planes; the connectors are not included."
      : result.solvedParts !== undefined
        ? `NOT SOLVED WHOLE: ${result.solvedParts}`
        : "DRAFT: a closed-form circuit model, not verified by the field solver.",
    `Substrate: er ${plain(substrate.er)}, tan delta ${plain(substrate.tanDelta)}, ${millimetres(substrate.height)}`,
    ...board.ports.map(
      ({ at: [x, y], side, line }, index) =>
        `Reference plane ${index + 1}: x = ${x.toFixed(4)} mm, y = ${y.toFixed(4)} mm in the Gerbers, ` +
        (line === "gap" ? "across the gap there" : `on the ${line} from the ${side} edge`),
    ),
  ];
}
