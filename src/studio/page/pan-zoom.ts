import type { Box, Point } from "../../geometry/shapes.ts";
import { clamp } from "../../numeric/ranges.ts";

const STEP = 1.4;
/** Pixels a millimetre. */
const SCALES = [0.2, 5000] as const;
/** In pixels. */
const [MARGIN, NUDGE] = [36, 50];

/** A window on a drawing in millimetres, whose y is negated so that north is up. */
export class PanZoom {
  readonly #svg: SVGSVGElement;
  readonly #onMove: () => void;
  #extent: Box = [0, 0, 1, 1];
  #center: Point = [0, 0];
  /** Until the user moves it, the window follows the board's size. */
  #isFitted = true;
  scale = 1;

  constructor(svg: SVGSVGElement, onMove: () => void) {
    this.#svg = svg;
    this.#onMove = onMove;
    new ResizeObserver(() => this.#apply()).observe(svg);
    svg.onpointerdown = (event) => svg.setPointerCapture(event.pointerId);
    let last: Point = [0, 0];
    svg.addEventListener("pointerdown", ({ clientX, clientY }) => (last = [clientX, clientY]));
    svg.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
      if (!svg.hasPointerCapture(pointerId)) return;
      this.#pan(last[0] - clientX, clientY - last[1]);
      last = [clientX, clientY];
    });
    svg.ondblclick = () => this.fit();
    svg.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
    svg.onkeydown = (event) => this.#onKey(event);
  }

  get window(): Box {
    const [[x, y], { width, height }] = [this.#center, this.#svg.getBoundingClientRect()];
    const [across, up] = [width / 2 / this.scale, height / 2 / this.scale];
    return [x - across, y - up, x + across, y + up];
  }

  pointAt({ clientX, clientY }: MouseEvent): Point {
    const [{ left, top }, [x0, , , y1]] = [this.#svg.getBoundingClientRect(), this.window];
    return [x0 + (clientX - left) / this.scale, y1 - (clientY - top) / this.scale];
  }

  frame(extent: Box): void {
    this.#extent = extent;
    this.#apply();
  }

  fit(): void {
    this.#isFitted = true;
    this.#apply();
  }

  /** `about` stays where it is on the screen. */
  zoom(steps: number, about = this.#center): void {
    const scale = clamp(this.scale * STEP ** steps, ...SCALES);
    const moved = (axis: 0 | 1): number => about[axis] + ((this.#center[axis] - about[axis]) * this.scale) / scale;
    [this.#center, this.scale, this.#isFitted] = [[moved(0), moved(1)], scale, false];
    this.#apply();
  }

  #pan(east: number, north: number): void {
    const [x, y] = this.#center;
    [this.#center, this.#isFitted] = [[x + east / this.scale, y + north / this.scale], false];
    this.#apply();
  }

  #onWheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 40 * event.deltaY;
    this.zoom(-pixels / 150, this.pointAt(event));
  }

  #onKey(event: KeyboardEvent): void {
    const actions: Partial<Record<string, () => void>> = {
      ArrowLeft: () => this.#pan(-NUDGE, 0),
      ArrowRight: () => this.#pan(NUDGE, 0),
      ArrowUp: () => this.#pan(0, NUDGE),
      ArrowDown: () => this.#pan(0, -NUDGE),
      "+": () => this.zoom(1),
      "=": () => this.zoom(1),
      "-": () => this.zoom(-1),
      "0": () => this.fit(),
    };
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  #apply(): void {
    if (this.#isFitted) {
      const [[x0, y0, x1, y1], { width, height }] = [this.#extent, this.#svg.getBoundingClientRect()];
      this.#center = [(x0 + x1) / 2, (y0 + y1) / 2];
      this.scale = clamp(Math.min((width - 2 * MARGIN) / (x1 - x0), (height - 2 * MARGIN) / (y1 - y0)), ...SCALES);
    }
    const [x0, y0, x1, y1] = this.window;
    this.#svg.setAttribute("viewBox", [x0, -y1, x1 - x0, y1 - y0].join(" "));
    this.#onMove();
  }
}
