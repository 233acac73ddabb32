import type { OpenedFile, ReadDesign } from "../protocol.ts";
import { messageOf, read } from "./server-calls.ts";

/** The design as it is being edited. Its text is the one truth; the form only changes that. */
export class DesignState {
  fileName = "";
  /** The last that the server made of it. It lags behind while `isSettled` is false. */
  reading: ReadDesign = { text: "", problems: [] };
  isSettled = false;
  /** Edits apply to the text as last opened or typed, so a value that is cleared and typed again keeps its line. */
  #base = "";
  readonly #edits = new Map<string, string>();
  readonly #onChange: () => void;
  #pending = new AbortController();
  #whenSettled: (() => void)[] = [];

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Of the values now shown, once they are known to be valid. */
  get identity(): string | undefined {
    return this.isSettled ? this.reading.identity : undefined;
  }

  /** Whether the text has yet to take in what was typed into the form. */
  get isTextBehind(): boolean {
    return !this.isSettled && this.#edits.size > 0;
  }

  get file(): OpenedFile {
    return { fileName: this.fileName, text: this.#edits.size > 0 ? this.reading.text : this.#base };
  }

  typedAt(key: string): string | undefined {
    return this.#edits.get(key);
  }

  load({ fileName, text }: OpenedFile, delay = 0): void {
    [this.fileName, this.#base] = [fileName, text];
    this.#edits.clear();
    this.#readAfter(delay);
  }

  edit(key: string, typed: string, delay: number): void {
    this.#edits.set(key, typed);
    this.#readAfter(delay);
  }

  settled(): Promise<void> {
    return this.isSettled ? Promise.resolve() : new Promise((resolve) => this.#whenSettled.push(resolve));
  }

  #readAfter(delay: number): void {
    this.#pending.abort();
    const { signal } = (this.#pending = new AbortController());
    this.isSettled = false;
    this.#onChange();
    setTimeout(() => void this.#read(signal), delay);
  }

  async #read(signal: AbortSignal): Promise<void> {
    const request = { fileName: this.fileName, text: this.#base, edits: [...this.#edits] };
    const reading = await read(request, signal).catch((error: unknown): ReadDesign => {
      const problem = messageOf(error).replace(/\.$/, "");
      const fix = this.#edits.size > 0 ? "The last change in the form is not in its text." : "";
      return { ...this.reading, text: this.file.text, identity: undefined, problems: [{ key: "", problem, fix }] };
    });
    if (signal.aborted) return;
    [this.reading, this.isSettled] = [reading, true];
    this.#onChange();
    for (const resolve of this.#whenSettled.splice(0)) resolve();
  }
}
