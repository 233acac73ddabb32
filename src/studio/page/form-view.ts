import type { FormField, KeyProblem } from "../protocol.ts";
import { element, setText } from "./dom.ts";
import { stepped } from "./stepping.ts";

export interface FormActions {
  edit(key: string, typed: string, isTyping: boolean): void;
  showInText(line: number | undefined): void;
}

interface Row {
  readonly control: HTMLInputElement | HTMLSelectElement | HTMLButtonElement;
  readonly error: HTMLElement;
  field: FormField;
}

export const describeProblem = ({ problem, fix }: KeyProblem): string =>
  `${problem.charAt(0).toUpperCase()}${problem.slice(1)}. ${fix}`.trim();

const isWithin = (key: string, parent: string): boolean =>
  `${key}.`.toLowerCase().startsWith(`${parent}.`.toLowerCase());

function fillChoices(select: HTMLSelectElement, { choices = [], fallback, required }: FormField, value: string): void {
  const none = required ? "choose…" : fallback === "" ? "not set" : `default: ${fallback}`;
  const values = ["", ...choices, ...(value === "" || choices.includes(value) ? [] : [value])];
  if (values.join() !== Array.from(select.options, (option) => option.value).join()) {
    select.replaceChildren(...values.map((each) => element("option", { value: each }, each)));
  }
  setText(select.options[0], none);
  if (select.value !== value) select.value = value;
  select.classList.toggle("unset", value === "");
}

export class FormView {
  readonly #root: HTMLElement;
  readonly #actions: FormActions;
  #rows: Row[] = [];
  #shape = "";

  constructor(root: HTMLElement, actions: FormActions) {
    this.#root = root;
    this.#actions = actions;
  }

  /** The controls stay while the keys do, so that the focus and the caret stay too. */
  showFields(fields: readonly FormField[], typedAt: (key: string) => string | undefined): void {
    // A field that is being typed into stays one, however long its value grows.
    const shown = fields.map((field) => (typedAt(field.key) === undefined ? field : { ...field, textOnly: false }));
    const shape = JSON.stringify(
      shown.map(({ key, description, unit, textOnly }) => [key, description, unit, textOnly]),
    );
    if (shape !== this.#shape) this.#lay(shown);
    this.#shape = shape;
    for (const [index, row] of this.#rows.entries()) {
      const [{ control }, field] = [row, (row.field = shown[index])];
      const value = typedAt(field.key) ?? field.value;
      if (control instanceof HTMLSelectElement) fillChoices(control, field, value);
      else if (control instanceof HTMLButtonElement) setText(control, `${value || "None"} · edit in the text`);
      else {
        control.placeholder = field.required ? "required" : field.fallback;
        if (control.value !== value) control.value = value;
      }
    }
  }

  /** Puts each problem at its key, and returns those that have no key in the form. */
  showProblems(problems: readonly KeyProblem[]): KeyProblem[] {
    const rowOf = ({ key }: KeyProblem): Row | undefined => this.#rows.find(({ field }) => isWithin(key, field.key));
    for (const row of this.#rows) {
      const own = problems.filter((problem) => rowOf(problem) === row);
      const lines = own.map((each) => (each.key === row.field.key ? "" : `${each.key}: `) + describeProblem(each));
      setText(row.error, lines.join("\n"));
      row.control.ariaInvalid = String(own.length > 0);
    }
    return problems.filter((problem) => !rowOf(problem));
  }

  #lay(fields: readonly FormField[]): void {
    const groups = new Map<string, HTMLElement>();
    this.#rows = fields.map((field) => {
      const { key, group, description, unit, choices, textOnly } = field;
      const id = `key-${key}`;
      const error = element("p", { id: `${id}-error`, className: "error" });
      const row: Row = { field, error, control: this.#controlOf(field, () => row.field) };
      row.control.id = id;
      row.control.setAttribute("aria-describedby", `${id}-error ${id}-help`);
      const hint = choices || textOnly || unit === "text" ? [] : [element("i", {}, ` (${unit})`)];
      const box = groups.get(group) ?? element("fieldset", {}, element("legend", {}, group));
      groups.set(group, box);
      box.append(
        element(
          "div",
          { className: "field" },
          element("label", { htmlFor: id }, ...key.split(/(?<=\.)/).flatMap((step) => [element("wbr"), step])),
          row.control,
          error,
          element("p", { id: `${id}-help`, className: "help" }, description, ...hint),
        ),
      );
      return row;
    });
    this.#root.replaceChildren(...groups.values());
  }

  #controlOf({ key, choices, textOnly, unit }: FormField, latest: () => FormField): Row["control"] {
    if (textOnly) return element("button", { type: "button", onclick: () => this.#actions.showInText(latest().line) });
    if (choices) {
      const select = element("select", { onchange: () => this.#actions.edit(key, select.value, false) });
      return select;
    }
    const input = element("input", { type: "text", spellcheck: false, autocomplete: "off" });
    input.oninput = () => this.#actions.edit(key, input.value, true);
    input.onkeydown = (event) => {
      const way = unit === "text" ? undefined : { ArrowUp: 1, ArrowDown: -1 }[event.key];
      const caret = input.selectionStart ?? 0;
      const next = way && stepped(input.value || latest().fallback, caret, event.shiftKey ? 10 * way : way);
      if (!next) return;
      event.preventDefault();
      input.value = next;
      input.setSelectionRange(caret, caret);
      this.#actions.edit(key, next, event.repeat);
    };
    return input;
  }
}
