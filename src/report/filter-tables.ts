import { SPURIOUS_LEVEL } from "../network/channels.ts";
import type { Range } from "../numeric/ranges.ts";
import { formatQuantity } from "../units/format.ts";
import type { BuildResult } from "./build-result.ts";
import { fixed } from "./figures.ts";
import { channelName } from "./filter-figures.ts";
import type { FilterFigures, Passed } from "./filter-figures.ts";
import { markup } from "./markup.ts";
import type { Content } from "./markup.ts";
import { table } from "./report-tables.ts";
import { isSolved } from "./status.ts";

const hertz = (frequency: number): string => formatQuantity(frequency, "Hz", 4);

function span([from, to]: Range): string {
  if (from === 0) return `up to ${hertz(to)}`;
  return to === Infinity ? `from ${hertz(from)}` : `${hertz(from)} to ${hertz(to)}`;
}

const cellsOf = ({ from, to, level, delay, reflectionZeros }: Passed): string[] => [
  span([from, to]),
  `${fixed(Number(level.toFixed(2)), 2)} dB`,
  delay ? `${delay.map((each) => fixed(1e9 * each, 2)).join(" to ")} ns` : "–",
  reflectionZeros.map(hertz).join(", ") || "none",
];

/** Each pass band beside the ideal circuit's, the spurious bands, and the size. */
export function filterTables(result: BuildResult, { channels, size, wavelength, frequency }: FilterFigures): Content {
  const source = isSolved(result) ? "field solution" : "circuit model";
  const bands = channels.flatMap((channel) =>
    channel.bands.flatMap(({ asked, found, ideal }) => [
      ...(found ? [[`${channelName(channel)}, ${span(asked)}`, source, ...cellsOf(found)]] : []),
      ...(found && ideal ? [["", "ideal circuit", ...cellsOf(ideal)]] : []),
    ]),
  );
  const spurious = channels.flatMap((channel) =>
    channel.spurious.map(({ from, to, peak, level }) => [
      channelName(channel),
      span([from, to]),
      hertz(peak),
      `${fixed(level, 1)} dB`,
    ]),
  );
  const floor = `${fixed(SPURIOUS_LEVEL, 0)} dB`;
  return [
    table(["Asked for", "By", "Within 3 dB of its best", "Best level", "Group delay", "Reflection zeros"], bands, 2),
    spurious.length > 0
      ? table([`Spurious band above ${floor}`, "Frequencies", "Peak", "Level"], spurious, 2)
      : markup`<p>The sweep holds no spurious band above ${floor}.</p>`,
    size &&
      markup`<p><b>Size.</b> ${size.map((each) => fixed(each, 3)).join(" × ")} guided wavelengths, without the access lines.
        One is ${fixed(wavelength, 1)} mm, on the 50 Ω line at ${hertz(frequency)}.</p>`,
    markup`<p class="aside">These are read off the sweep's points, and end where it does.</p>`,
  ];
}

/** The same in a few lines, for a terminal. */
export const filterLines = ({ channels }: FilterFigures): string[] =>
  channels.flatMap((channel) => [
    ...channel.bands.flatMap(({ found }) =>
      found
        ? [
            `${channelName(channel)} is within 3 dB of its best, ${found.level.toFixed(2)} dB, from ${span([found.from, found.to])}.`,
          ]
        : [],
    ),
    ...channel.spurious.map(
      ({ from, to, level }) =>
        `${channelName(channel)} has a spurious band from ${span([from, to])}, up to ${level.toFixed(1)} dB.`,
    ),
  ]);
