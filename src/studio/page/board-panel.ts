import { fixed } from "../../report/figures.ts";
import type { BoardView } from "../protocol.ts";
import { drawBoard, drawOverlay } from "./board-drawing.ts";
import { button, byId, checkedIn, part, setText } from "./dom.ts";
import { PanZoom } from "./pan-zoom.ts";

const group = (): SVGGElement => document.createElementNS("http://www.w3.org/2000/svg", "g");

export class BoardPanel {
  readonly #svg = byId("board", SVGSVGElement);
  readonly #drawing = group();
  readonly #overlay = group();
  readonly #view = new PanZoom(this.#svg, () => this.#showOverlay());
  #board?: BoardView;

  constructor() {
    this.#svg.append(this.#drawing, this.#overlay);
    const showLayers = (): void => this.#svg.setAttribute("data-layers", checkedIn(part("layers")).join(" "));
    showLayers();
    part("layers").onchange = showLayers;
    button("zoom-in").onclick = () => this.#view.zoom(1);
    button("zoom-out").onclick = () => this.#view.zoom(-1);
    button("zoom-fit").onclick = () => this.#view.fit();
    this.#svg.addEventListener("pointermove", (event) => {
      const [x, y] = this.#view.pointAt(event);
      setText(part("board-cursor"), `x ${fixed(x, 3)}  y ${fixed(y, 3)} mm`);
    });
    this.#svg.onpointerleave = () => setText(part("board-cursor"), "");
  }

  show(board: BoardView | undefined): void {
    if (board === this.#board) return;
    this.#board = board;
    this.#drawing.innerHTML = board ? drawBoard(board).toString() : "";
    const [x0, y0, x1, y1] = board?.outline ?? [0, 0, 1, 1];
    const size = `${fixed(x1 - x0, 1)} × ${fixed(y1 - y0, 1)} mm, both layers seen from the top`;
    setText(part("board-size"), board ? size : "");
    if (!board) this.#view.fit();
    this.#view.frame([x0, y0, x1, y1]);
  }

  #showOverlay(): void {
    this.#overlay.innerHTML = this.#board
      ? drawOverlay(this.#board, this.#view.window, this.#view.scale).toString()
      : "";
  }
}
