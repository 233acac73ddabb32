// Where a design comes from and goes to: a template, a file, and the file that the studio was started on.
import type { OpenedFile, DeviceEntry, Opened } from "../protocol.ts";
import type { DesignState } from "./design-state.ts";
import { button, byId, download, element, part, setText } from "./dom.ts";
import { telling } from "./notice.ts";
import * as server from "./server-calls.ts";

const option = (value: string, text = value): HTMLOptionElement => element("option", { value }, text);

/** Setting it anew would disturb a list that is open. */
function choose(select: HTMLSelectElement, index: number): void {
  if (select.selectedIndex !== index) select.selectedIndex = index;
}

export class FileBar {
  readonly #design: DesignState;
  readonly #devices: readonly DeviceEntry[];
  readonly #onOpen: () => void;
  readonly #device = byId("device", HTMLSelectElement);
  readonly #template = byId("template", HTMLSelectElement);
  #opened: Opened = { fileName: "", text: "" };
  /** The text as last opened or saved. */
  #kept = "";
  #listed?: DeviceEntry;

  constructor(design: DesignState, devices: readonly DeviceEntry[], onOpen: () => void) {
    [this.#design, this.#devices, this.#onOpen] = [design, devices, onOpen];
    this.#device.append(...devices.map(({ name }) => option(name)));
    this.#device.onchange = () => this.#replace(devices[this.#device.selectedIndex].templates.at(0));
    this.#template.onchange = () => this.#replace(this.#listed?.templates.at(this.#template.selectedIndex));
    const picker = byId("open-file", HTMLInputElement);
    button("open").onclick = () => picker.click();
    picker.onchange = telling(async () => {
      const file = picker.files?.item(0);
      try {
        if (file) this.#replace(await server.open(file));
      } finally {
        picker.value = "";
      }
    });
    button("save").onclick = telling(() => this.#save(true));
    button("save-copy").onclick = telling(() => this.#save(false));
  }

  get isUnsaved(): boolean {
    return this.#design.isTextBehind || this.#design.file.text !== this.#kept;
  }

  open(file: Opened): void {
    [this.#opened, this.#kept] = [file, file.onDisk?.text ?? file.text];
    this.#onOpen();
    this.#design.load(file);
  }

  /** To values that were tuned. Those of another file must not be saved over this one. */
  goBackTo(file: OpenedFile): void {
    if (file.fileName === this.#opened.fileName) this.#design.load(file);
    else this.#replace(file);
  }

  show(): void {
    const { fileName, onDisk } = this.#opened;
    setText(part("file-name"), `${fileName}${this.isUnsaved ? " · not saved" : ""}`);
    document.title = `${fileName} · ringsmith studio`;
    button("save").title = onDisk ? `Write ${onDisk.path}` : "Download the design file";
    button("save-copy").hidden = !onDisk;
    if (!this.#design.isSettled) return;
    const device = this.#devices.find(({ name }) => name === this.#design.reading.device);
    const templates = device?.templates ?? [];
    if (device !== this.#listed) {
      this.#template.replaceChildren(...templates.map((each) => option(each.fileName.replace(/\.yaml$/, ""))));
    }
    this.#listed = device;
    choose(this.#device, device ? this.#devices.indexOf(device) : -1);
    choose(
      this.#template,
      templates.findIndex(({ text }) => text === this.#opened.text),
    );
    setText(part("device-summary"), device?.summary ?? "");
  }

  #replace(file: OpenedFile | undefined): void {
    if (file && (!this.isUnsaved || confirm(`Drop your changes to ${this.#opened.fileName}?`))) this.open(file);
    else this.show();
  }

  async #save(inPlace: boolean): Promise<void> {
    await this.#design.settled();
    const [{ fileName, text }, opened] = [this.#design.file, this.#opened];
    const onDisk = inPlace ? opened.onDisk : undefined;
    if (onDisk) await server.save(text, onDisk.text);
    else download(fileName, text);
    if (opened !== this.#opened || (opened.onDisk && !onDisk)) return;
    this.#opened = { ...opened, onDisk: onDisk && { ...onDisk, text } };
    this.#kept = text;
    this.show();
  }
}
