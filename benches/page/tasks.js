// The longest tasks on the page's main thread, from Chromium's trace.
import { linkTo } from "../../tests/browser/link.js";
import { instances, largest, range } from "../../tests/browser/loads.js";
import { solved, withSite } from "./site.js";

/** @import { Locator, Page } from "@playwright/test" */

/** @param {{ items: object[] }} instance @param {number} quantity */
const copied = (instance, quantity) => ({ ...instance, items: instance.items.map((item) => ({ ...item, quantity })) });
const loads = {
  ...instances,
  "pallet of 9,900 boxes": largest.pallet().instance,
  "strip of 3,000 items": { ...copied(instances.strip, 15), width: 500 },
  "floor of 50,000 items": { ...copied(instances.unloading, 250), container: { width: 1000, height: 3000 } },
  "truck of 30,000 boxes": {
    ...instances.truck,
    compartments: range(100).map((n) => ({ ...instances.truck.compartments[n % 2], id: `b${n}` })),
    orders: instances.truck.orders.map((order) => ({ ...order, quantity: 300 })),
  },
};
const DRAGGED = [...Object.keys(instances), "strip of 3,000 items"];

/**
 * While `act` runs: the longest task, the most processor time of a task, and how many of them took over 16 ms.
 * Then the frames that were drawn, and the share of them that kept the main thread busy for under 16 ms.
 * @param {Page} page @param {() => Promise<unknown>} act
 */
async function trace(page, act) {
  const browser = page.context().browser();
  await browser?.startTracing(page, { categories: ["disabled-by-default-devtools.timeline", "devtools.timeline"] });
  await act();
  /** @type {{ name: string, pid: number, tid: number, ts: number, dur?: number, tdur?: number, args?: { name?: string } }[]} */
  const events = JSON.parse(String(await browser?.stopTracing())).traceEvents;
  const main = new Set(events.filter(({ args }) => args?.name === "CrRendererMain").map(({ pid, tid }) => `${pid} ${tid}`));
  const tasks = events.filter(({ name, pid, tid }) => name === "RunTask" && main.has(`${pid} ${tid}`));
  const most = (/** @type {"dur" | "tdur"} */ clock) => `${(tasks.reduce((most, task) => Math.max(most, task[clock] ?? 0), 0) / 1000).toFixed(0)} ms`;
  const commits = events.filter(({ name, pid, tid }) => name === "Commit" && main.has(`${pid} ${tid}`)).map(({ ts }) => ts).sort((a, b) => a - b);
  const busy = commits.map((end, index) => tasks.reduce((sum, { ts, dur = 0 }) => sum + (ts <= end && ts > (commits[index - 1] ?? 0) ? dur : 0), 0));
  const quick = (100 * busy.filter((time) => time < 16_000).length) / busy.length;
  return [most("dur"), most("tdur"), String(tasks.filter(({ dur = 0 }) => dur > 16_000).length), String(busy.length), `${quick.toFixed(0)}%`];
}

/** @param {Page} page @param {Locator} canvas */
async function drag(page, canvas) {
  await canvas.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await canvas.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  // Looks outwards from the middle for a spot with an item under it.
  for (let offset = 0; offset < 200 && !(await page.getByRole("tooltip").filter({ hasNotText: /^Bin/ }).count()); offset += 3) {
    await page.mouse.move(x + width * 0.35 + offset, y + height * 0.6 - offset / 2);
  }
  return trace(page, async () => {
    await page.mouse.down();
    await page.mouse.move(x + width * 0.6, y + height * 0.15, { steps: 60 });
    await page.mouse.up();
    await page.waitForTimeout(200);
  });
}

export const tasks = (only = /./) =>
  withSite(async ({ open }) => {
    const rows = [];
    for (const [name, instance] of Object.entries(loads).filter(([name]) => only.test(name))) {
      const page = await open();
      await page.goto("./");
      await solved(page);
      await page.goto(linkTo(instance, { time_limit: 2 }));
      await page.waitForTimeout(300);
      await solved(page);
      const solve = async () => {
        await page.getByRole("button", { name: "Solve again" }).click();
        await page.waitForTimeout(2500);
      };
      rows.push([`solving: ${name}`, ...(await trace(page, solve))]);
      await solved(page);
      if (name === "truck" || name === "container") {
        const scrub = async () => {
          for (const step of range(61)) await page.getByRole("slider", { name: "Stop" }).fill(String(Math.abs((step % 20) - 10)));
        };
        rows.push([`turning: ${name}`, ...(await drag(page, page.locator(".stage canvas").first()))], [`scrubbing: ${name}`, ...(await trace(page, scrub))]);
      }
      if (DRAGGED.includes(name)) {
        await page.getByRole("button", { name: "By hand" }).click();
        await page.getByRole("button", { name: "Start from the solver's plan" }).click();
        rows.push([`dragging: ${name}`, ...(await drag(page, page.locator(".plan-editor canvas")))]);
      }
      await page.close();
    }
    return rows;
  });
