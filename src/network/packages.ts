import type { Part } from "../geometry/layout.ts";
import type { Network } from "./response.ts";
import { interpolated, terminate } from "./terminate.ts";
import { ZERO } from "../numeric/complex.ts";

/** The packaged parts of a layout as one network, with a port for each pin in the layout's order. */
function packagesOf(parts: readonly Part[]): Network {
  const pins = parts.flatMap(({ pin }) => pin ?? []);
  const models = pins.map(({ of }) => interpolated(of.model));
  return (frequency) =>
    pins.map((to, index) => {
      const row = models[index](frequency)[to.port];
      return pins.map((from) => (from.of.designator === to.of.designator ? row[from.port] : ZERO));
    });
}

/** From the copper's network, whose last ports are the pins, to the board's. */
export function withPackages(copper: Network, parts: readonly Part[]): Network {
  const packages = packagesOf(parts);
  return (frequency) => terminate(copper(frequency), packages(frequency));
}
