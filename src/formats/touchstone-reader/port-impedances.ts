import type { Waves } from "../../network/parameters.ts";
import { complex } from "../../numeric/complex.ts";
import type { Complex } from "../../numeric/complex.ts";
import { indices } from "../../numeric/ranges.ts";
import type { Header } from "./header.ts";
import type { DataRecord } from "./records.ts";
import { isNumber, mistake, numberOf, wordsOf } from "./source.ts";
import type { TouchstoneSource } from "./source.ts";

const LABEL = /^port impedance/i;

/** The numbers of a record's "! Port Impedance" comment, which may go on over several lines. */
function commentedNumbers(source: TouchstoneSource, { comments }: DataRecord): number[] {
  const start = comments.findIndex(({ comment }) => LABEL.test(comment));
  const numbers: number[] = [];
  for (const line of start < 0 ? [] : comments.slice(start)) {
    const words = wordsOf(line === comments[start] ? line.comment.replace(LABEL, "") : line.comment);
    if (!words.every(isNumber)) break;
    numbers.push(...words.map((word) => numberOf(source, line, word)));
  }
  return numbers;
}

/**
 * The reference of each port at each frequency. Where HFSS has not renormalised, it gives them in comments, which then
 * overrule the option line: one for each port, or a matrix with them on its diagonal.
 */
export function referencesOf(
  source: TouchstoneSource,
  header: Header,
  records: readonly DataRecord[],
): (readonly Complex[])[] {
  const { ports, parameter, resistances } = header;
  const commented = parameter === "S" ? records.map((record) => commentedNumbers(source, record)) : [];
  if (commented.every((numbers) => numbers.length === 0)) {
    const stated = resistances.map((resistance) => complex(resistance));
    return records.map(() => stated);
  }
  return commented.map((numbers, index) => {
    if (numbers.length !== 2 * ports && numbers.length !== 2 * ports ** 2) {
      const problem = `this frequency's "! Port Impedance" has ${numbers.length} numbers, and needs ${2 * ports}`;
      throw mistake(source, records[index].line, problem, "Export the file again, renormalised to 50 Ω.");
    }
    const step = numbers.length === 2 * ports ? 2 : 2 * (ports + 1);
    return indices(ports).map((port) => complex(numbers[step * port], numbers[step * port + 1]));
  });
}

/** HFSS gives the S-parameters of travelling waves. scikit-rf writes the same comments, and says which waves it means. */
export function wavesOf({ lines }: TouchstoneSource): Waves {
  const named = (waves: Waves): boolean =>
    lines.some(({ comment }) => comment.startsWith(`S-parameter uses the ${waves} definition`));
  return (["power", "pseudo"] as const).find(named) ?? "traveling";
}
