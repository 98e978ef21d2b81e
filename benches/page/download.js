// What the first solved example costs to download, and how soon it shows on a slow line.
import { solved, withSite } from "./site.js";

const VISITS = 5;

export const download = () =>
  withSite(async ({ open, line }) => {
    const visit = async () => {
      const page = await open();
      line.bytes = 0;
      await page.goto("./", { waitUntil: "commit" });
      const shown = await page.waitForFunction(() => document.querySelector(".stage .badge") && performance.now());
      const [milliseconds] = [Number(await shown.jsonValue()), await solved(page)];
      await page.close();
      return milliseconds;
    };
    // The first visit lets the server compress its files.
    await visit();
    Object.assign(line, { bitsPerSecond: 10e6, latency: 40 });
    const times = [];
    while (times.length < VISITS) times.push(await visit());
    return [[`${Math.round(line.bytes / 1000)} kB`, `${(times.sort((a, b) => a - b)[VISITS >> 1] / 1000).toFixed(2)} s`]];
  });
