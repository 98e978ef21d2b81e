// The page's benchmarks, on the build in dist/: node tests/browser/measure.js
// It prints the tables of docs/benchmarks/page.md, and asserts nothing.
import { chromium } from "@playwright/test";
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import config from "./playwright.config.js";
import { linkTo } from "./studio.js";

const range = (count) => [...Array(count).keys()];
const items = (count) => range(count).map((n) => ({ id: `i${n}`, width: 4 + ((n * 7) % 9), height: 3 + ((n * 5) % 7), stop: 1 + (n % 5) }));
const instances = {
  pallet: { problem: "pallet", pallet: { length: 1800, width: 1470 }, box: { length: 137, width: 95 } },
  strip: { problem: "strip", width: 130, items: items(200) },
  unloading: { problem: "unloading", container: { width: 100, height: 130 }, items: items(200) },
  irregular: {
    problem: "irregular",
    bin: { length: 70, width: 60 },
    items: items(20).map(({ id, width, height }) => ({ id, quantity: 10, rotations: [0, 180], polygon: [[0, 0], [width, 0], [width, 2], [2, 2], [2, height], [0, height]] })),
  },
  truck: {
    problem: "truck",
    compartments: range(10).map((n) => ({ id: `b${n}`, side: n % 2 ? "right" : "left", length: 1200, width: 1000, height: 1900 })),
    products: range(10).map((n) => ({ id: `p${n}`, length: 190 + 6 * n, width: 130 + 3 * n, height: 130 + 5 * n, weight: 3 + n / 2 })),
    orders: range(100).map((n) => ({ product: `p${n % 10}`, stop: 1 + Math.floor(n / 10), quantity: 30 })),
  },
};
const largestPallet = { problem: "pallet", pallet: { length: 4999, width: 4001 }, box: { length: 61, width: 33 } };

const server = spawn("node", [fileURLToPath(new URL("server.js", import.meta.url))]);
const baseURL = await new Promise((done) => server.stdout.once("data", (line) => done(String(line).trim())));
const browser = await chromium.launch(config.use.launchOptions);
const open = () => browser.newPage({ baseURL, locale: "en-GB", viewport: config.use.viewport, serviceWorkers: "block" });
const solved = (page) => page.getByRole("button", { name: "Solve again" }).waitFor({ timeout: 120_000 });

/** The milliseconds of each task on the page's main thread while `act` runs, the longest first. */
async function tasks(page, act) {
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await act();
  const events = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const main = new Set(events.filter(({ args }) => args?.name === "CrRendererMain").map(({ pid, tid }) => `${pid} ${tid}`));
  const runs = events.filter(({ name, pid, tid }) => name === "RunTask" && main.has(`${pid} ${tid}`));
  return runs.map(({ dur = 0 }) => dur / 1000).sort((a, b) => b - a);
}

async function drag(page, canvas) {
  const { x, y, width, height } = await canvas.boundingBox();
  // Looks outwards from the middle for a spot with an item under it.
  for (let offset = 0; offset < 200 && !(await page.getByRole("tooltip").filter({ hasNotText: /^Bin/ }).count()); offset += 3) {
    await page.mouse.move(x + width * 0.35 + offset, y + height * 0.6 - offset / 2);
  }
  return tasks(page, async () => {
    await page.mouse.down();
    await page.mouse.move(x + width * 0.6, y + height * 0.15, { steps: 60 });
    await page.mouse.up();
    await page.waitForTimeout(200);
  });
}

const row = (name, times) => console.log(`| ${name} | ${times[0].toFixed(1)} | ${times.filter((time) => time > 16).length} |`);

try {
  const first = await open();
  const files = [];
  first.context().on("request", (request) => files.push(new URL(request.url()).pathname.slice("/estiva/".length) || "index.html"));
  await first.goto("./");
  await solved(first);
  const bytes = [...new Set(files)].map((file) => gzipSync(readFileSync(new URL(`../../dist/${file}`, import.meta.url)), { level: 9 }).length);
  console.log(`First solved example: ${Math.round(bytes.reduce((sum, size) => sum + size) / 1000)} kB in gzip\n`);
  await first.close();

  console.log("| while | longest task, ms | tasks over 16 ms |\n|---|---|---|");
  for (const [name, instance] of Object.entries({ ...instances, "pallet at the limit": largestPallet })) {
    const page = await open();
    await page.goto("./");
    await solved(page);
    row(`solving: ${name}`, await tasks(page, async () => {
      await page.goto(linkTo(instance, { time_limit: 2 }));
      await page.waitForTimeout(300);
      await solved(page);
    }));
    if (name === "truck") {
      row("turning: truck", await drag(page, page.locator(".stage canvas").first()));
      row("scrubbing: truck", await tasks(page, async () => {
        for (const stop of range(11)) await page.getByRole("slider").fill(String(stop));
      }));
    } else if (name in instances) {
      await page.getByRole("button", { name: "By hand" }).click();
      await page.getByRole("button", { name: "Start from the solver's plan" }).click();
      await page.locator(".bench canvas").scrollIntoViewIfNeeded();
      row(`dragging: ${name}`, await drag(page, page.locator(".bench canvas")));
    }
    await page.close();
  }
} finally {
  await browser.close();
  server.kill();
}
