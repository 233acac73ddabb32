import type { BuildEvent, BuildRequest, OpenedFile, Failure, ReadDesign, ReadRequest, Start } from "../protocol.ts";

const GONE = "The studio's server does not answer. Your design is still here, and can be saved as a copy.";

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

async function call(route: string, body?: object, signal?: AbortSignal): Promise<Response> {
  const post = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`/private/${route}`, { ...post, signal }).catch(() => Promise.reject(new Error(GONE)));
  if (!response.ok) throw new Error(((await response.json()) as Failure).message);
  return response;
}

export const fromBase64 = (text: string): Uint8Array<ArrayBuffer> => {
  const binary = atob(text);
  return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
};

const toBase64 = (bytes: Uint8Array): string => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

export const start = async (): Promise<Start> => (await call("start")).json() as Promise<Start>;

export const read = async (request: ReadRequest, signal: AbortSignal): Promise<ReadDesign> =>
  (await call("read", request, signal)).json() as Promise<ReadDesign>;

/** Enough for the server to tell that a file is too large. */
const MOST_SENT = 2_000_000;

export async function open(file: File): Promise<OpenedFile> {
  const base64 = toBase64(new Uint8Array(await file.slice(0, MOST_SENT).arrayBuffer()));
  return (await call("open", { fileName: file.name, base64 })).json() as Promise<OpenedFile>;
}

export const save = (text: string, replacing: string): Promise<unknown> => call("save", { text, replacing });

/** Always ends with a result or a failure, unless `signal` stops it. */
export async function* build(request: BuildRequest, signal?: AbortSignal): AsyncGenerator<BuildEvent> {
  let message = GONE;
  try {
    const reader = (await call("build", request, signal)).body?.pipeThrough(new TextDecoderStream()).getReader();
    let rest = "";
    for (let chunk = await reader?.read(); chunk?.value !== undefined; chunk = await reader?.read()) {
      const lines = (rest + chunk.value).split("\n");
      rest = lines.pop() ?? "";
      for (const event of lines.map((line) => JSON.parse(line) as BuildEvent)) {
        if (signal?.aborted) return;
        yield event;
        if (event.kind === "result" || event.kind === "failure") return;
      }
    }
  } catch (error) {
    if (!(error instanceof TypeError)) message = messageOf(error);
  }
  if (!signal?.aborted) yield { kind: "failure", failure: { kind: "connection", message } };
}
