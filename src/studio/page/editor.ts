// The design's two faces, the form and the text, and its mistakes.
import type { KeyProblem } from "../protocol.ts";
import type { DesignState } from "./design-state.ts";
import { byId, checkedIn, element, part } from "./dom.ts";
import { describeProblem, FormView } from "./form-view.ts";

/** In ms: long enough to pass over what is half typed. */
const TYPING_PAUSE = 120;

export class Editor {
  readonly #design: DesignState;
  readonly #text = byId("text", HTMLTextAreaElement);
  readonly #form: FormView;
  #problems: readonly KeyProblem[] = [];
  #listed = "";

  constructor(design: DesignState) {
    this.#design = design;
    this.#form = new FormView(part("form"), {
      edit: (key, typed, isTyping) => design.edit(key, typed, isTyping ? TYPING_PAUSE : 0),
      showInText: (line) => this.#showLine(line),
    });
    this.#text.oninput = () => design.load({ fileName: design.fileName, text: this.#text.value }, TYPING_PAUSE);
    part("editor").onchange = () => this.show(this.#problems);
  }

  show(problems: readonly KeyProblem[]): void {
    this.#problems = problems;
    const design = this.#design;
    const isText = checkedIn(part("editor")).includes("text");
    part("form-pane").hidden = isText;
    this.#text.hidden = !isText;
    this.#text.readOnly = design.isTextBehind;
    if (!design.isTextBehind && this.#text.value !== design.file.text) this.#text.value = design.file.text;
    if (!design.isSettled) return;
    this.#form.showFields(design.reading.fields ?? [], (key) => design.typedAt(key));
    part("resolved").hidden = !design.reading.isResolved;
    const unplaced = this.#form.showProblems(problems);
    this.#list(isText ? problems : unplaced);
  }

  #list(problems: readonly KeyProblem[]): void {
    const listed = JSON.stringify(problems);
    if (listed === this.#listed) return;
    this.#listed = listed;
    const items = problems.map((problem) => {
      const { line, key } = problem;
      const link = element("button", { type: "button", onclick: () => this.#showLine(line) }, `Line ${line ?? 0}`);
      const words = [key && element("code", {}, `${key}: `), describeProblem(problem)];
      return element("li", {}, line === undefined ? "" : link, ...words);
    });
    part("problems").replaceChildren(...items);
  }

  #showLine(line: number | undefined): void {
    part("editor").querySelector<HTMLInputElement>("[value=text]")?.click();
    const lines = this.#text.value.split("\n");
    const index = Math.min(line ?? Infinity, lines.length) - 1;
    const end = lines.slice(0, index + 1).join("\n").length;
    this.#text.focus();
    this.#text.setSelectionRange(end, end);
    this.#text.scrollTop = (index / lines.length) * this.#text.scrollHeight - this.#text.clientHeight / 2;
  }
}
