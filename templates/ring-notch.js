// A CSRR from the catalogue under a line that turns a corner. Tuning sizes the ring for a notch at 2.45 GHz.
import { bend, chain, defineScript, line, particle } from "ringsmith";

export default defineScript({
  substrate: { name: "RO3010", height: "1.27 mm" },
  require: [
    { s: "S21", at: "2.45 GHz", below: "-10 dB" },
    { s: "S21", at: "1.2 GHz", above: "-1 dB" },
  ],
  parameters: { size: { value: 4.5, range: [3.5, 8] } },
  layout({ size }, technology) {
    const ring = particle("csrr", technology, {
      frequency: 2.45e9,
      dimensions: { length: size, breadth: size, slotWidth: 0.3, spacing: 0.3, split: 0.3 },
    });
    const { width } = ring.ports.in;
    const feed = line({ width, length: 4 });
    return chain(feed, ring, feed, bend({ width, turn: "left" }), line({ width, length: 7 }));
  },
});
