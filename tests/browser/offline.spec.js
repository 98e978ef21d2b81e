import { button, expect, fill, headline, test } from "./studio.js";

test.use({ serviceWorkers: "allow" });

async function visit(page) {
  await page.goto("./");
  await page.waitForFunction(() => navigator.serviceWorker.controller);
}

test("after one visit the page solves offline", async ({ page, context }) => {
  await visit(page);
  await context.setOffline(true);
  await page.reload();
  await fill(page, { "box.length": 350, "box.width": 350 });
  await expect(headline(page)).toContainText("6 boxes");
});

test("a new build is offered, and replaces the old one on reload", { tag: "@long" }, async ({ page, context, baseURL }) => {
  await visit(page);
  await fill(page, { "box.length": 350, "box.width": 350 });
  await context.addCookies([{ name: "build", value: "next", url: baseURL }]);
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await Promise.all([page.waitForEvent("load"), button(page, "Reload").click()]);
  await expect(headline(page)).toContainText("6 boxes");
  await expect.poll(() => page.evaluate(() => caches.keys())).toEqual([expect.stringContaining("next")]);
});
