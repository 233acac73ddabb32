/** HTML or SVG that is safe to write out. Only `markup` makes it, so text can never pass for it. */
class Markup {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }
}

export type { Markup };

/** `false` and `undefined` leave nothing, so that `${condition && markup`…`}` works. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

/** The one template for HTML and SVG. Text is escaped, for elements and quoted attributes; numbers are coordinates. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.reduce((text, part, index) => text + render(values[index - 1]) + part));
}

function render(content: Content): string {
  if (content === false || content === undefined) return "";
  if (content instanceof Markup) return content.toString();
  if (typeof content === "string") return escape(content);
  if (typeof content !== "number") return content.map(render).join("");
  if (!Number.isFinite(content)) throw new RangeError(`Cannot put ${content} in a report.`);
  return String(Number(content.toFixed(2)));
}

/** XML has no way to write control characters or half a surrogate pair, so those become U+FFFD. */
function escape(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}
