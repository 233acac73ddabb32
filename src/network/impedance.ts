import { add, complex, conj, div, mul, ONE, scale, sub } from "../numeric/complex.ts";
import type { Complex } from "../numeric/complex.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";
import type { Network } from "./response.ts";

export const impedanceOf = (reflection: Complex): Complex =>
  scale(div(add(ONE, reflection), sub(ONE, reflection)), REFERENCE_IMPEDANCE);

/** Kurokawa's reflection of power waves (IEEE T-MTT 13, 1965): zero at the conjugate match. */
export const powerWaveOf = (antenna: Complex, chip: Complex): Complex =>
  div(sub(antenna, conj(chip)), add(antenna, chip));

/** A network whose first port is referred to `to` Ω in place of `from`. */
export function referred(network: Network, from: number, to: number): Network {
  if (from === to) return network;
  const step = (to - from) / (to + from);
  const passed = Math.sqrt(1 - step ** 2);
  return (frequency) => {
    const s = network(frequency);
    const echoes = sub(ONE, scale(s[0][0], step));
    return s.map((row, i) =>
      row.map((value, j) => {
        if (i > 0 && j > 0) return add(value, div(scale(mul(s[i][0], s[0][j]), step), echoes));
        return div(i === j ? sub(value, complex(step)) : scale(value, passed), echoes);
      }),
    );
  };
}
