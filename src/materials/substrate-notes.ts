import { findLaminate } from "./laminates.ts";
import type { Laminate } from "./laminates.ts";
import type { Substrate } from "./substrate.ts";

/** Stock heights are whole mils rounded to millimetres, so 32 mil must count as 0.813 mm. */
const SAME_HEIGHT = 0.01;

/** A printed resonance goes about as 1/√(εr + 1). An antenna's field is mostly in the air, so it moves less. */
function shift(designedFor: number, actual: number, isAntenna: boolean): string {
  const change = Math.sqrt((designedFor + 1) / (actual + 1)) - 1;
  return `${isAntenna ? "at most" : "about"} ${Math.abs(100 * change).toFixed(1)} % ${change < 0 ? "lower" : "higher"} in frequency`;
}

function permittivityNote(er: number, laminate: Laminate, isAntenna: boolean): string {
  const { name, process: tested, caution } = laminate;
  if (er !== laminate.er) {
    const consequence = `On a laminate of ${laminate.er}, the board comes out ${shift(er, laminate.er, isAntenna)}.`;
    return `εr is ${er} as given, where the library has ${laminate.er} for ${name}. ${consequence}`;
  }
  if (!tested) return `εr is ${er}, the library's value for ${name}. ${caution ?? ""}`.trim();
  return (
    `εr is ${er}, the design value of ${name}, not its process value of ${tested.er} ± ${tested.tolerance}. ` +
    `On a laminate of ${tested.er}, the board would come out ${shift(er, tested.er, isAntenna)}.`
  );
}

/** What the user should know about a laminate from the library: which εr was used, and whether it is stocked. */
export function substrateNotes({ name, er, height }: Substrate, isAntenna = false): string[] {
  const laminate = findLaminate(name);
  if (!laminate) return [];
  const isStock = laminate.heights.some((stock) => Math.abs(height / stock - 1) < SAME_HEIGHT);
  const stockNote = `${height} mm is not a stock height of ${laminate.name} (${laminate.heights.join(", ")} mm): ask your fab.`;
  return [permittivityNote(er, laminate, isAntenna), ...(isStock ? [] : [stockNote])];
}
