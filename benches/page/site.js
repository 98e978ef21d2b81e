// The build in dist/, or in the folder that SITE names, served in gzip as a static host would, and a Chromium to open it in.
import { chromium } from "@playwright/test";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { chromiumOptions } from "../../tests/browser/playwright.config.js";

/** @import { Page } from "@playwright/test" */

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm", ".svg": "image/svg+xml" };
const PACKET = 15_000;

/**
 * @typedef {object} Site
 * @property {() => Promise<Page>} open a page with an empty cache
 * @property {{ bytes: number, bitsPerSecond: number, latency: number }} line counts what is sent, and can be slowed
 */

/**
 * @template T
 * @param {(site: Site) => Promise<T>} use
 */
export async function withSite(use) {
  const [line, packed] = [{ bytes: 0, bitsPerSecond: Infinity, latency: 0 }, new Map()];
  // All responses share the line, and this is when it is next free.
  let free = 0;
  const server = createServer(async (request, response) => {
    const file = `${process.env.SITE ?? "dist"}/${new URL(request.url ?? "", "http://site").pathname.slice(1) || "index.html"}`;
    if (!existsSync(file)) return response.writeHead(404).end();
    const body = packed.get(file) ?? packed.set(file, gzipSync(readFileSync(file))).get(file);
    line.bytes += body.length;
    await sleep(line.latency);
    response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/json", "content-encoding": "gzip", "cache-control": "max-age=600" });
    for (let start = 0; start < body.length; start += PACKET) {
      const packet = body.subarray(start, start + PACKET);
      free = Math.max(free, performance.now()) + (8000 * packet.length) / line.bitsPerSecond;
      if (line.latency) await sleep(free - performance.now());
      response.write(packet);
    }
    return response.end();
  });
  await new Promise((done) => server.listen(0, "127.0.0.1", () => done(0)));
  const baseURL = `http://127.0.0.1:${/** @type {{ port: number }} */ (server.address()).port}/`;
  const browser = await chromium.launch(chromiumOptions);
  try {
    return await use({ line, open: () => browser.newPage({ baseURL, locale: "en-GB", viewport: { width: 1366, height: 850 }, serviceWorkers: "block" }) });
  } finally {
    await browser.close();
    server.close();
  }
}

/** @param {Page} page */
export const solved = (page) => page.getByRole("button", { name: "Solve again" }).waitFor({ timeout: 120_000 });
