// What the user of a comparison should know before ordering a second board.
import { WIDEST_TOLERANCES } from "../../materials/deviation.ts";
import { restsOnUnknownDelay } from "../../network/judge-measured.ts";
import { phaselessIn, unmeasuredNote, unreflectedPorts } from "../../network/measurement.ts";
import { namesOf } from "../../network/unmeasured.ts";
import type { Comparison } from "../../report/comparison.ts";
import { describeDeviation, describeTolerance } from "../../report/deviations.ts";
import { fixed, plain } from "../../report/figures.ts";
import type { FinalBoard } from "../deviated-board.ts";
import { MOST_COMPENSATION } from "./second-board.ts";

/** A systematic misfit from which something else is wrong too. */
const NOTABLE_MISFIT = 0.04;
/** A share of εr. A fit that is less certain, with the height's part, is no better than the data sheet. */
const VAGUE = 0.03;

const SUSPECTS =
  "Check that this is the board's file, its port order and the calibration, then the solder joints, the vias, mask on the lines and the substrate's height. --from and --to leave out a band that an enclosure or a connector spoils.";

function fitNotes(comparison: Omit<Comparison, "notes">, { design, board }: FinalBoard, fits: boolean): string[] {
  const { explained, misfit, measurement, ports } = comparison;
  if (!misfit) {
    return [
      `The file has only the magnitude of ${namesOf(phaselessIn(measurement), ports)}, so the limits are judged at the connectors, and nothing is fitted. To find εr and the over-etch, export the phases too.`,
    ];
  }
  if (!explained) {
    const reason = fits
      ? `The best fit lies at the end of what is searched: εr within ${describeTolerance("er", WIDEST_TOLERANCES.er)}, and an etch that leaves every strip and gap.`
      : `The best fit leaves ${fixed(misfit.rms, 3)} rms in S, and ${fixed(misfit.worst, 2)} at its worst.`;
    return [`${reason} ${SUSPECTS}`];
  }
  const { separated, erAlone, uncertainty, higher, secondBoard } = explained;
  const readAs = [
    `${describeDeviation("er", higher.er)} in εr`,
    ...(uncertainty.etch === undefined ? [] : [`${describeDeviation("etch", higher.etch)} of over-etch`]),
  ];
  const settings = `--set substrate.er=${secondBoard.er} --set "fab.etchCompensation=${secondBoard.etchCompensation} mm"`;
  return [
    misfit.systematic > NOTABLE_MISFIT &&
      `${fixed(misfit.systematic, 3)} rms is left that neither εr nor etching explains. ${SUSPECTS}`,
    !separated &&
      erAlone !== undefined &&
      `This measurement hardly tells εr from over-etch: εr ${fixed(erAlone.er, 3)} with no over-etch leaves ${fixed(erAlone.rms, 4)} rms. Use the two values only as a pair, or measure a strip's width and give --etch.`,
    Math.hypot(uncertainty.er, higher.er) > VAGUE &&
      "The measurement says little of εr. Measure a band that holds a resonance or a band edge.",
    `The height is taken as designed. One that is ${plain(100 * higher.height)} % greater would read as ${readAs.join(" and ")}.`,
    "The fitted εr also takes up the field solver's own error and any solder mask, so it suits this design on this laminate, and is no measurement of the material.",
    board.parts.length > 0 &&
      "The values of the parts are taken as exact. An error in one is read as εr and over-etch.",
    unreflectedPorts(measurement).length === ports.length &&
      "With no reflection measured, the feeds' delays and losses are known only as sums over two ports.",
    comparison.verdicts.some(
      ({ limit, covered }) => covered !== "none" && restsOnUnknownDelay(limit, measurement, ports),
    ) &&
      "A phase is judged only where the reflections at its ports were measured too, since they give the feeds' delays.",
    Math.abs(secondBoard.etchCompensation) === MOST_COMPENSATION &&
      "The etch compensation is at the most that a design takes. Speak to the fab.",
    !secondBoard.retunes &&
      `This layout cannot be retuned: the second board's file only corrects the etching, and predicts the same copper on the new εr. ${
        design.device.record ? "To tune it, build" : "Redraw it, or if a script drew it, build"
      } the script with ${settings}.`,
  ].filter((note) => note !== false);
}

/** `fits` says whether the best fit follows the measurement, believable or not. */
export const comparisonNotes = (comparison: Omit<Comparison, "notes">, final: FinalBoard, fits: boolean): string[] =>
  [unmeasuredNote(comparison.measurement, comparison.ports), ...fitNotes(comparison, final, fits)].filter(
    (note) => note !== false,
  );
