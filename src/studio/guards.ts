// Any page in the user's browser can send requests to a loopback port. These let only our own through.
import type { IncomingMessage } from "node:http";
import { MOST_DESIGN_BYTES } from "../design/design-text.ts";

export const LOOPBACK = "127.0.0.1";

/** Room for two designs of the largest size, as a save sends, with JSON's escapes. */
export const MOST_BODY_BYTES = 4 * MOST_DESIGN_BYTES;

export const SAFETY_HEADERS = {
  "Content-Security-Policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-store",
};

/** A request that is not answered, with its HTTP status. */
export class Refusal extends Error {
  override readonly name = "Refusal";
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export function checkSender({ headers, method, url, socket }: IncomingMessage): void {
  // A name that an attacker's DNS has pointed at this machine is still that name in Host.
  const own = [LOOPBACK, "localhost"].map((name) => new URL(`http://${name}:${socket.localPort ?? 0}`));
  const asked = own.find(({ host }) => host === headers.host?.toLowerCase());
  if (!asked) throw new Refusal(403, `The studio answers only at ${own[0].href}`);
  const needsOrigin = headers.origin !== undefined || method === "POST";
  const isLink = url === "/" && method === "GET" && headers["sec-fetch-dest"] === "document";
  const isForeign = !["same-origin", "none", undefined].includes(headers["sec-fetch-site"]);
  if ((needsOrigin && headers.origin !== asked.origin) || (isForeign && !isLink)) {
    throw new Refusal(403, "The studio answers only its own page.");
  }
}

/** No other site can post JSON without asking first, and that question is refused. */
export async function jsonBody(request: IncomingMessage): Promise<unknown> {
  if (!/^application\/json\s*(;|$)/i.test(request.headers["content-type"] ?? "")) {
    throw new Refusal(415, "The request must be JSON.");
  }
  const tooLarge = new Refusal(413, `This is too large: a design may have ${MOST_DESIGN_BYTES / 1e6} MB.`);
  if (Number(request.headers["content-length"]) > MOST_BODY_BYTES) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MOST_BODY_BYTES) throw tooLarge;
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal(400, "The request is not valid JSON.");
  }
}
