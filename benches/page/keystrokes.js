// How long a keystroke takes to show, at each problem's stated limits.
import { linkTo } from "../../tests/browser/link.js";
import { largest } from "../../tests/browser/loads.js";
import { withSite } from "./site.js";

/** Pauses after a key, in milliseconds. They vary, so that keys meet every stage of the work that earlier ones began. */
const PAUSES = [80, 120, 200, 350, 600, 1000, 1700, 3000];

export const keystrokes = (only = /./) =>
  withSite(async ({ open }) => {
    const rows = [];
    for (const [name, make] of Object.entries(largest).filter(([name]) => only.test(name))) {
      const [page, { place, instance }] = [await open(), make()];
      await page.goto("./");
      // An address this long is refused, but a draft is not.
      await page.evaluate((fragment) => localStorage.setItem("estiva.draft.1", `1 name=large&${fragment}`), linkTo(instance).split("#")[1]);
      await page.goto("about:blank");
      await page.goto("./");
      const field = page.locator(`[name="${place}"]`);
      await field.press("End", { timeout: 120_000 });
      await page.waitForTimeout(3000);
      // From the key's own time stamp, which includes its wait for the main thread, to the end of the next frame.
      await page.evaluate(() => {
        const times = Object.assign(window, { times: /** @type {number[]} */ ([]) }).times;
        addEventListener("keydown", ({ timeStamp }) => requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - timeStamp))), true);
      });
      for (const pause of PAUSES) {
        for (const key of ["0", "Backspace"]) {
          await page.keyboard.press(key);
          await page.waitForTimeout(pause);
        }
      }
      const times = /** @type {number[]} */ (await page.evaluate("times")).sort((a, b) => a - b);
      rows.push([name, ...[times[times.length >> 1], times[times.length - 1]].map((time) => `${time.toFixed(0)} ms`)]);
      await page.close();
    }
    return rows;
  });
