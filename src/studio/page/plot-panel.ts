import type { Response } from "../../network/response.ts";
import { complex } from "../../numeric/complex.ts";
import { clamp, indices } from "../../numeric/ranges.ts";
import { formatQuantity } from "../../units/format.ts";
import type { PackedResponse, PlotView } from "../protocol.ts";
import { byId, checkedIn, element, part } from "./dom.ts";
import { frequencyPlot } from "./frequency-plot.ts";
import { readoutOf } from "./readout.ts";
import { fromBase64 } from "./server-calls.ts";
import { smithPlot } from "./smith-plot.ts";
import { seriesOf } from "./traces.ts";
import type { PlotKind, Series } from "./traces.ts";

function unpack({ frequencies, ports, s }: PackedResponse): Response {
  const numbers = new Float32Array(fromBase64(s).buffer);
  const entry = (at: number) => complex(numbers[2 * at], numbers[2 * at + 1]);
  const matrix = (point: number) =>
    indices(ports).map((to) => indices(ports).map((from) => entry((point * ports + to) * ports + from)));
  return { frequencies, s: indices(frequencies.length).map(matrix) };
}

export class PlotPanel {
  readonly #plot = part("plot");
  readonly #slider = byId("marker", HTMLInputElement);
  /** What the user has turned on or off, by kind of plot and name. */
  readonly #chosen = new Map<string, boolean>();
  #shown?: { readonly view: PlotView; readonly response: Response; readonly ideal?: Response };
  #absence = "";
  #offered = "";
  /** The marker's frequency, once the user has set it. */
  #marked?: number;
  #width = 0;

  constructor() {
    part("plot-kind").onchange = () => this.#draw();
    this.#slider.oninput = () => this.#mark(this.#slider.valueAsNumber);
    this.#plot.onpointerdown = this.#plot.onpointermove = ({ target, clientX, buttons }) => {
      if (buttons !== 1 || !(target instanceof SVGRectElement) || !target.matches(".frame")) return;
      const { left, width } = target.getBoundingClientRect();
      this.#mark(Math.round(((clientX - left) / width) * Number(this.#slider.max)));
    };
    new ResizeObserver(() => {
      if (this.#plot.clientWidth !== this.#width) requestAnimationFrame(() => this.#draw());
    }).observe(this.#plot);
  }

  /** `absence` is said in place of a plot. */
  show(view: PlotView | undefined, absence: string): void {
    if (view === this.#shown?.view && absence === this.#absence) return;
    this.#shown = view && { view, response: unpack(view.response), ideal: view.ideal && unpack(view.ideal) };
    this.#absence = absence;
    this.#draw();
  }

  forget(): void {
    this.#marked = undefined;
    this.#chosen.clear();
  }

  #mark(index: number): void {
    this.#marked = this.#shown?.response.frequencies[index];
    this.#draw();
  }

  #markerOf({ verdicts, response: { frequencies } }: PlotView): number {
    const [from, last] = [frequencies[0], frequencies.length - 1];
    const band = verdicts.at(0)?.limit ?? { from, to: frequencies[last] };
    const frequency = this.#marked ?? (band.from + band.to) / 2;
    return clamp(Math.round(((frequency - from) / (frequencies[last] - from)) * last), 0, last);
  }

  /** Returns those that are to be drawn. */
  #offer(kind: PlotKind, series: readonly Series[]): Series[] {
    const isOn = ({ name, isUsual }: Series): boolean => this.#chosen.get(`${kind} ${name}`) ?? isUsual;
    const offered = JSON.stringify([kind, series.map(({ name, isUsual }) => [name, isUsual])]);
    const chipOf = (each: Series): HTMLElement => {
      const box = element("input", { type: "checkbox", checked: isOn(each) });
      box.onchange = () => {
        this.#chosen.set(`${kind} ${each.name}`, box.checked);
        this.#draw();
      };
      return element("label", {}, box, each.name);
    };
    if (offered !== this.#offered) part("traces").replaceChildren(...series.map(chipOf));
    this.#offered = offered;
    return series.filter(isOn);
  }

  #draw(): void {
    this.#width = this.#plot.clientWidth;
    const [shown, kind] = [this.#shown, checkedIn(part("plot-kind"))[0] as PlotKind];
    const series = this.#offer(kind, shown ? seriesOf(kind, shown.view.response.ports, shown.view.verdicts) : []);
    part("marker-row").hidden = series.length === 0;
    if (!shown || series.length === 0) {
      this.#plot.replaceChildren(element("p", {}, shown ? "Choose a trace above." : this.#absence));
      return;
    }
    const { view, response, ideal } = shown;
    const marker = this.#markerOf(view);
    const plotted = { title: view.title, series, response, ideal, marker, width: this.#width };
    this.#plot.innerHTML = (kind === "smith" ? smithPlot(plotted) : frequencyPlot(plotted)).toString();
    const frequency = formatQuantity(response.frequencies[marker], "Hz", 5);
    const values = series.map((each) => readoutOf(kind, each, response.s[marker]));
    Object.assign(this.#slider, { max: response.frequencies.length - 1, value: marker, ariaValueText: frequency });
    part("readout").replaceChildren(element("b", {}, frequency), ...values.map((text) => element("span", {}, text)));
  }
}
