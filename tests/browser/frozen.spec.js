// What released versions saved must keep opening. Add to tests/frozen, but change nothing there.
import { readFileSync } from "node:fs";
import { button, expect, test } from "./studio.js";

const frozen = (name) => readFileSync(new URL(`../frozen/${name}`, import.meta.url), "utf8");

async function saved(page, label) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page.getByRole("dialog"), label).click()]);
  return JSON.parse(readFileSync(await download.path(), "utf8"));
}

async function expectWhole(page, problem) {
  await expect(page.locator(".carried")).toBeVisible();
  await expect(page.locator(".stage .badge")).toHaveText(/Checked|Proven best/);
  await button(page, "Export").click();
  expect(await saved(page, "Instance")).toEqual(JSON.parse(frozen(`${problem}.json`)));
  expect((await saved(page, "Solution")).placements).toEqual(JSON.parse(frozen(`${problem}-solution.json`)).placements);
}

for (const problem of ["pallet", "strip", "unloading", "irregular", "truck"]) {
  test(`a frozen link and a frozen draft open whole: ${problem}`, async ({ page }) => {
    await page.goto(`./#${frozen(`${problem}-plan.link`).split("#").pop().trim()}`);
    await expectWhole(page, problem);
    await page.evaluate((entries) => Object.assign(localStorage, entries), JSON.parse(frozen("drafts.json"))[problem]);
    await page.goto("about:blank");
    await page.goto("./");
    await expectWhole(page, problem);
  });
}
