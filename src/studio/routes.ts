import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { z } from "zod";
import { deviceEntries } from "./catalogue.ts";
import { decodeDesign } from "./design-files.ts";
import type { NamedDesign } from "./design-files.ts";
import { jsonBody, Refusal } from "./guards.ts";
import type { Start } from "./protocol.ts";
import { readingOf } from "./reading.ts";
import type { WorkerPool } from "./worker-pool.ts";

export type HttpRoute = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

export interface Services {
  readonly design?: NamedDesign;
  readonly drafts: WorkerPool;
  readonly tunings: WorkerPool;
}

const MOST_EDITS = 200;

const fileName = z.string().min(1).max(255);
const designFile = z.object({ fileName, text: z.string() });
const READ = designFile.extend({ edits: z.array(z.tuple([z.string(), z.string()])).max(MOST_EDITS) });
const BUILD = designFile.extend({ job: z.enum(["draft", "draft-files", "tune"]) });
const OPEN = z.object({ fileName, base64: z.string() });
const SAVE = z.object({ text: z.string(), replacing: z.string() });

export function sendJson(response: ServerResponse, value: unknown, status = 200): void {
  response.writeHead(status, { "Content-Type": "application/json" }).end(JSON.stringify(value));
}

async function bodyOf<Body>(request: IncomingMessage, schema: z.ZodType<Body>): Promise<Body> {
  const { data } = schema.safeParse(await jsonBody(request));
  if (data === undefined) throw new Refusal(400, "The request is not one that the page makes.");
  return data;
}

const pageFile =
  (name: string, type: string): HttpRoute =>
  async (_request, response) => {
    const content = await readFile(new URL(`page/${name}`, import.meta.url));
    response.writeHead(200, { "Content-Type": `${type}; charset=utf-8` }).end(content);
  };

const posted =
  <Body>(schema: z.ZodType<Body>, answer: (body: Body) => unknown): HttpRoute =>
  async (request, response) =>
    sendJson(response, answer(await bodyOf(request, schema)));

/** By method and exact path, so that no part of a request ever becomes a file's name. */
export function routesOf({ design, drafts, tunings }: Services): ReadonlyMap<string, HttpRoute> {
  const start: HttpRoute = async (_request, response) => {
    sendJson(response, { devices: deviceEntries(), opened: await design?.open() } satisfies Start);
  };
  // The job lives as long as its request: Cancel, a newer draft and a closed tab all end it alike.
  const build: HttpRoute = async (request, response) => {
    const dropped = new AbortController();
    response.on("close", () => dropped.abort());
    const body = await bodyOf(request, BUILD);
    response.writeHead(200, { "Content-Type": "application/x-ndjson" }).flushHeaders();
    const pool = body.job === "tune" ? tunings : drafts;
    await pool.run(body, dropped.signal, (line) => response.write(`${line}\n`));
    response.end();
  };
  const save = posted(SAVE, ({ text, replacing }) => {
    if (!design?.save) throw new Refusal(403, "The studio was not started on a file, so it writes none.");
    design.save(text, replacing);
    return {};
  });
  return new Map([
    ["GET /", pageFile("index.html", "text/html")],
    ["GET /studio.css", pageFile("studio.css", "text/css")],
    ["GET /studio.js", pageFile("studio.js", "text/javascript")],
    ["GET /icon.svg", pageFile("icon.svg", "image/svg+xml")],
    ["GET /private/start", start],
    ["POST /private/read", posted(READ, readingOf)],
    ["POST /private/open", posted(OPEN, (file) => decodeDesign(file.fileName, Buffer.from(file.base64, "base64")))],
    ["POST /private/save", save],
    ["POST /private/build", build],
  ]);
}
