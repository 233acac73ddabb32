import { chmodSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text as textOf } from "node:stream/consumers";
import { describe, expect, it, onTestFinished } from "vitest";
import { namedDesign } from "../../src/studio/design-files.ts";
import { MOST_BODY_BYTES } from "../../src/studio/guards.ts";
import { startStudio } from "../../src/studio/server.ts";
import { scratchFolder } from "../cli/scratch.ts";

const DESIGN = "# 35 µm\ndevice: bandstop\nsubstrate: { name: FR4, height: 1.6 mm }\nfrom: 2 GHz\nto: 2.2 GHz\n";

/** A studio of the test's own, and a client that can send what no browser would. Null leaves a header out. */
async function serve(design?) {
  const studio = await startStudio(0, design);
  onTestFinished(() => studio.close());
  const { hostname, port, origin } = new URL(studio.url);
  const send = (method, path, given = {}, body?) =>
    new Promise((resolve, reject) => {
      const headers = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null));
      request({ hostname, port, method, path, headers }, async (response) => {
        resolve({ status: response.statusCode, headers: response.headers, body: await textOf(response) });
      })
        .on("error", reject)
        .end(body);
    });
  const post = (route, body, headers = {}) => {
    const text = typeof body === "string" ? body : JSON.stringify(body);
    return send("POST", `/private/${route}`, { origin, "content-type": "application/json", ...headers }, text);
  };
  return { hostname, port, send, post };
}

async function serveFile(content = DESIGN, set = []) {
  const path = join(scratchFolder(), "notch.yaml");
  writeFileSync(path, content);
  return { path, ...(await serve(await namedDesign(path, set))) };
}

describe("the studio's guards", () => {
  it("serve the page on loopback, under a policy that allows nothing from elsewhere", async () => {
    const { hostname, port, send } = await serve();
    expect(hostname).toBe("127.0.0.1");
    const { status, headers } = await send("GET", "/", { host: `localhost:${port}` });
    expect(status).toBe(200);
    const sources = headers["content-security-policy"].split("; ").flatMap((rule) => rule.split(" ").slice(1));
    expect(new Set(sources)).toEqual(new Set(["'none'", "'self'"]));
    expect(headers["content-security-policy"]).toMatch(/default-src 'none'.*frame-ancestors 'none'/);
  });

  it("refuse every other host, as after DNS rebinding", async () => {
    const { port, send, post } = await serve();
    for (const host of [`other.test:${port}`, `localhost.other.test:${port}`, "127.0.0.1", `127.0.0.1:${port}0`]) {
      expect((await send("GET", "/private/start", { host })).status).toBe(403);
      expect((await post("read", {}, { host, origin: `http://${host}` })).status).toBe(403);
    }
  });

  it("let no other site read or write", async () => {
    const { path, port, send, post } = await serveFile();
    const save = { text: "lost", replacing: DESIGN };
    for (const origin of ["http://other.test", "null", `https://127.0.0.1:${port}`, "http://127.0.0.1", null]) {
      expect((await post("save", save, { origin })).status).toBe(403);
    }
    expect((await post("save", save, { "content-type": "text/plain" })).status).toBe(415);
    const question = await send("OPTIONS", "/private/save", { origin: "http://other.test" });
    expect([question.status, question.headers["access-control-allow-origin"]]).toEqual([403, undefined]);
    expect(readFileSync(path, "utf8")).toBe(DESIGN);

    const from = (destination) => ({ "sec-fetch-site": "cross-site", "sec-fetch-dest": destination });
    expect((await send("GET", "/private/start", from("script"))).status).toBe(403);
    expect((await send("GET", "/", from("iframe"))).status).toBe(403);
    expect((await send("GET", "/", from("document"))).status).toBe(200);
  });

  it("serve no file but the page's own", async () => {
    const { send } = await serve();
    for (const path of ["/../server.ts", "/%2e%2e/server.ts", "/..\\server.ts", "/main.ts", "//", "/private/save"]) {
      expect((await send("GET", path)).status).toBe(404);
    }
  });

  it("refuse a body that is too large or malformed, and go on serving", async () => {
    const { post } = await serve();
    const huge = " ".repeat(MOST_BODY_BYTES + 1);
    expect((await post("read", huge)).status).toBe(413);
    expect((await post("read", huge, { "transfer-encoding": "chunked" })).status).toBe(413);
    for (const body of ["{", "null", '{"text":1}']) expect((await post("build", body)).status).toBe(400);
    expect((await post("read", { fileName: "a.yaml", text: DESIGN, edits: [] })).status).toBe(200);
  });

  it("take no script, from the page or from the command line", async () => {
    const { post } = await serve();
    const text = "export default 1";
    const opened = await post("open", { fileName: "a.MJS", base64: btoa(text) });
    expect([opened.status, JSON.parse(opened.body).message]).toEqual([422, expect.stringMatching(/runs none/)]);
    expect((await post("read", { fileName: "a.mjs", text, edits: [] })).body).toMatch(/is not a design/);
    await expect(namedDesign("ring-notch", [])).rejects.toThrow(/runs none/);
  });

  it("say that a port is in use", async () => {
    const { port } = await serve();
    await expect(startStudio(Number(port))).rejects.toThrow(`--port: ${port} is in use. Give another`);
  });
});

describe("opening and saving", () => {
  it("reads UTF-16 with CRLF", async () => {
    const { post } = await serve();
    const base64 = Buffer.from(`\uFEFF${DESIGN.replaceAll("\n", "\r\n")}`, "utf16le").toString("base64");
    expect(JSON.parse((await post("open", { fileName: "a.yaml", base64 })).body).text).toBe(DESIGN);
  });

  it("applies --set, and saves with the file's own line ends and permissions", async () => {
    const windows = (text) => text.replaceAll("\n", "\r\n");
    const { path, send, post } = await serveFile(windows(DESIGN), ["to=2.3 GHz"]);
    chmodSync(path, 0o600);
    const { mode } = statSync(path);
    const { opened } = JSON.parse((await send("GET", "/private/start")).body);
    expect((await post("save", { text: opened.text, replacing: opened.onDisk.text })).status).toBe(200);
    expect(readFileSync(path, "utf8")).toBe(windows(DESIGN.replace("2.2", "2.3")));
    expect(statSync(path).mode).toBe(mode);
  });

  it("does not save over what another program has written", async () => {
    const { path, post } = await serveFile();
    writeFileSync(path, `${DESIGN}rings: 5\n`);
    expect((await post("save", { text: DESIGN, replacing: DESIGN })).body).toMatch(/another program has changed/);
    expect(readFileSync(path, "utf8")).toContain("rings: 5");
  });

  it("has no way to save over a template", async () => {
    expect((await namedDesign("bandstop", [])).save).toBeUndefined();
    const { post } = await serve();
    expect((await post("save", { text: "", replacing: "" })).status).toBe(403);
  });
});
