// A radial stub, drawn with JSCAD: a short circuit over a wide band, as in a bias feed. Tuning finds its radius.
import modeling from "@jscad/modeling";
import { chain, connect, defineScript, fromGeom2, line, microstripWidth, tee } from "ringsmith";

const { booleans, primitives, utils } = modeling;

/** A fan about the x axis, on a neck that starts at the origin. */
function radialStub(radius, angle, width) {
  const half = utils.degToRad(angle / 2);
  const fan = primitives.circle({ radius, startAngle: 0, endAngle: 2 * half, segments: 48 });
  const reach = width / 2 / Math.tan(half);
  const neck = primitives.rectangle({ size: [2 * reach, width], center: [reach, 0] });
  const shape = booleans.union(modeling.transforms.rotateZ(-half, fan), neck);
  return fromGeom2(shape, { ports: { in: { at: [0, 0], side: "west", width } } });
}

export default defineScript({
  substrate: { name: "RO4003C", height: "0.508 mm" },
  require: [{ s: "S21", from: "4.8 GHz", to: "5.2 GHz", below: "-20 dB" }],
  parameters: {
    radius: { value: 7, range: [4, 10] },
    angle: { value: 70, unit: "°" },
  },
  layout({ radius, angle }, { substrate }) {
    const width = microstripWidth(50, substrate);
    const feed = line({ width, length: 6 });
    return chain(feed, connect(tee({ width }), "branch", radialStub(radius, angle, width)), feed);
  },
});
