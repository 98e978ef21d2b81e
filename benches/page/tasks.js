// The longest tasks on the page's main thread, from Chromium's trace.
import { linkTo } from "../../tests/browser/link.js";
import { instances, range } from "../../tests/browser/loads.js";
import { solved, withSite } from "./site.js";

/** @import { Locator, Page } from "@playwright/test" */

const largestPallet = { problem: "pallet", pallet: { length: 4999, width: 4001 }, box: { length: 61, width: 33 } };

/**
 * While `act` runs: the longest task, the most processor time of a task, and how many of them took over 16 ms.
 * @param {Page} page @param {() => Promise<unknown>} act
 */
async function trace(page, act) {
  const browser = page.context().browser();
  await browser?.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await act();
  /** @type {{ name: string, pid: number, tid: number, dur?: number, tdur?: number, args?: { name?: string } }[]} */
  const events = JSON.parse(String(await browser?.stopTracing())).traceEvents;
  const main = new Set(events.filter(({ args }) => args?.name === "CrRendererMain").map(({ pid, tid }) => `${pid} ${tid}`));
  const tasks = events.filter(({ name, pid, tid }) => name === "RunTask" && main.has(`${pid} ${tid}`));
  const most = (/** @type {"dur" | "tdur"} */ clock) => `${(tasks.reduce((most, task) => Math.max(most, task[clock] ?? 0), 0) / 1000).toFixed(0)} ms`;
  return [most("dur"), most("tdur"), String(tasks.filter(({ dur = 0 }) => dur > 16_000).length)];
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

export const tasks = () =>
  withSite(async ({ open }) => {
    const rows = [];
    for (const [name, instance] of Object.entries({ ...instances, "pallet of 9,900 boxes": largestPallet })) {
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
      if (name === "truck") {
        const scrub = async () => {
          for (const stop of range(11)) await page.getByRole("slider").fill(String(stop));
        };
        rows.push(["turning: truck", ...(await drag(page, page.locator(".stage canvas").first()))], ["scrubbing: truck", ...(await trace(page, scrub))]);
      } else if (name in instances) {
        await page.getByRole("button", { name: "By hand" }).click();
        await page.getByRole("button", { name: "Start from the solver's plan" }).click();
        rows.push([`dragging: ${name}`, ...(await drag(page, page.locator(".plan-editor canvas")))]);
      }
      await page.close();
    }
    return rows;
  });
