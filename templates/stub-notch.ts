// Two open stubs on a 50 Ω line. Tuning finds the length that puts each notch on its band.
import { chain, connect, defineScript, line, microstripWidth, mirror, openStub, tee } from "ringsmith";
import type { Component } from "ringsmith";

function shuntStub(width: number, length: number): Component {
  return connect(tee({ width, branchWidth: 0.6 }), "branch", openStub({ width: 0.6, length }));
}

export default defineScript({
  substrate: { name: "RO4003C", height: "0.508 mm" },
  require: [
    { s: "S21", at: "3.5 GHz", below: "-15 dB" },
    { s: "S21", at: "5.8 GHz", below: "-15 dB" },
  ],
  parameters: {
    longStub: { value: 11, range: [8, 16] },
    shortStub: { value: 8.5, range: [5, 10] },
    spacing: 6,
  },
  layout({ longStub, shortStub, spacing }, { substrate }) {
    const width = microstripWidth(50, substrate);
    const feed = line({ width, length: 3 });
    return chain(
      feed,
      shuntStub(width, longStub),
      line({ width, length: spacing }),
      mirror(shuntStub(width, shortStub)),
      feed,
    );
  },
});
