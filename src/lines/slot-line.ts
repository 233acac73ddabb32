import { OutOfReachError } from "../errors/errors.ts";
import type { Substrate } from "../materials/substrate.ts";
import { SPEED_OF_LIGHT } from "../units/constants.ts";
import type { LineProperties } from "./line.ts";

/** The slot's width and the slab's height, in free-space wavelengths. */
interface Slot {
  readonly er: number;
  readonly w: number;
  readonly h: number;
}

/** The guided wavelength over that of free space, and the impedance from power and voltage. */
type Fit = readonly [shortening: number, impedance: number];

/**
 * A slot in an endless plane of no thickness, on a slab with a bare back. The formulas are fits to full-wave results,
 * good to about 3 %, and mean nothing outside their range, so there they are refused.
 */
export function slotLine(width: number, { er, height }: Substrate, frequency: number): LineProperties {
  const slot = { er, w: (width * frequency) / SPEED_OF_LIGHT, h: (height * frequency) / SPEED_OF_LIGHT };
  const dense = er > 9.8;
  const ranges: [quantity: string, value: number, from: number, to: number][] = [
    ["εr", er, 2.22, 20],
    ["a height in wavelengths", slot.h, dense ? 0.01 : 0.006, dense ? 0.25 / Math.sqrt(er - 1) : 0.06],
    dense ? ["a width in heights", width / height, 0.02, 1] : ["a width in wavelengths", slot.w, 0.0015, 0.075],
  ];
  for (const [quantity, value, from, to] of ranges) {
    if (value >= from && value <= to) continue;
    const [here, least, most] = [value, from, to].map((number) => Number(number.toPrecision(3)));
    throw new OutOfReachError(
      `The slot-line formulas hold for ${quantity} from ${least} to ${most}; here it is ${here}.`,
    );
  }
  const [shortening, impedance] = (dense ? highPermittivity : er > 3.8 ? middlePermittivity : lowPermittivity)(slot);
  return { impedance, effectivePermittivity: shortening ** -2 };
}

/** Janaswamy and Schaubert, IEEE T-MTT 34(8), 1986, for εr up to 3.8. */
function lowPermittivity({ er, w, h }: Slot): Fit {
  const [u, ln] = [w / h, Math.log(er)];
  return [
    1.045 -
      0.365 * ln +
      (6.3 * u * er ** 0.945) / (238.64 + 100 * u) -
      (0.148 - (0.0881 * (er + 0.95)) / er) * Math.log(h),
    60 +
      3.69 * Math.sin(((er - 2.22) * Math.PI) / 2.36) +
      133.5 * Math.log(10 * er) * Math.sqrt(w) +
      2.81 * (1 - 0.011 * er * (4.48 + ln)) * u * Math.log(100 * h) +
      131.1 * (1.028 - ln) * Math.sqrt(h) +
      (12.48 * (1 + 0.18 * ln) * u) / Math.sqrt(er - 2.06 + 0.85 * u * u),
  ];
}

/** The same paper, for εr from 3.8 to 9.8. */
function middlePermittivity({ er, w, h }: Slot): Fit {
  const u = w / h;
  return [
    0.9217 -
      0.277 * Math.log(er) +
      0.0322 * u * Math.sqrt(er / (u + 0.435)) -
      0.01 * Math.log(h) * (4.6 - 3.65 / (er * er * Math.sqrt(w) * (9.06 - 100 * w))),
    73.6 -
      2.15 * er +
      (638.9 - 31.37 * er) * w ** 0.6 +
      ((36.23 * Math.sqrt(er * er + 41) - 225) * u) / (u + 0.876 * er - 2) +
      0.51 * (er + 2.12) * u * Math.log(100 * h) -
      (0.753 * er * h) / Math.sqrt(w),
  ];
}

/** Garg and Gupta, IEEE T-MTT 24(8), 1976. */
function highPermittivity({ er, w, h }: Slot): Fit {
  const [u, lg, x] = [w / h, Math.log10(er), 100 * h];
  if (u < 0.2) {
    return [
      0.923 - 0.448 * lg + 0.2 * u - (0.29 * u + 0.047) * Math.log10(x),
      72.62 -
        35.19 * lg +
        (50 * (u - 0.02) * (u - 0.1)) / u +
        Math.log10(100 * u) * (44.28 - 19.58 * lg) -
        (0.32 * lg - 0.11 + u * (1.07 * lg + 1.44)) * (11.4 - 6.07 * lg - x) ** 2,
    ];
  }
  return [
    0.987 - 0.483 * lg + u * (0.111 - 0.0022 * er) - (0.121 + 0.094 * u - 0.0032 * er) * Math.log10(x),
    113.19 -
      53.55 * lg +
      1.25 * u * (114.59 - 51.88 * lg) +
      20 * (u - 0.2) * (1 - u) -
      (0.15 + 0.23 * lg + u * (2.07 * lg - 0.79)) * (10.25 - 5 * lg + u * (2.1 - 1.42 * lg) - x) ** 2,
  ];
}
