import { readFileSync, readdirSync } from "node:fs";
import { PHONE, button, expect, expectNoSidewaysScroll, headline, test } from "./studio.js";

const folder = new URL("../../www/lessons/", import.meta.url);
const names = readdirSync(folder).map((file) => file.replace(".json", ""));

/** Does what a block asks of the reader. */
async function work(block, { ask, dial, pack, player, compare }) {
  if (ask) {
    const choices = block.locator(".choices button");
    await choices.nth(ask.choices.findIndex(({ right }) => !right)).click();
    await expect(block.locator(".feedback")).toContainText("Not quite.");
    await choices.nth(ask.choices.findIndex(({ right }) => right)).click();
  }
  if (dial || pack) await expect(block.locator(".feedback")).toHaveCount(0);
  if (dial) await block.getByRole("slider").first().fill(String(dial.values.findIndex((value) => value === dial.goal)));
  if (pack) await button(block, "Start from the solver's plan").click();
  if (ask || dial || pack) await expect(block.locator(".feedback.right")).toBeVisible();
  if (player) await expect(block.locator(".code [aria-current]")).toHaveCount(1);
  if (compare) await expect(block.locator(".compared [aria-busy=false]")).toHaveCount(compare.algorithms.length);
}

for (const name of names) {
  test(`the lesson "${name}" is completed on a phone`, { tag: ["grid", "stability"].includes(name) ? [] : "@long" }, async ({ page }) => {
    const { parts } = JSON.parse(readFileSync(new URL(`${name}.json`, folder), "utf8"));
    await page.setViewportSize(PHONE);
    await page.goto(`./#lesson=${name}`);
    for (const [number, { blocks }] of parts.entries()) {
      if (number > 0) await page.locator(".onward").click();
      await expect(page.locator(".parts [aria-current]")).toHaveText(String(number + 1));
      for (const [index, block] of blocks.entries()) await work(page.locator(".blocks > div").nth(index), block);
      await expect(page.locator(".lesson [aria-busy=true], .lesson [role=alert]")).toHaveCount(0);
      await expect(page.locator(".lesson")).not.toContainText(/[{}]/);
      await expectNoSidewaysScroll(page);
    }
    await expect(page.locator(".credit")).toBeVisible();
    await page.getByRole("link", { name: "Open in the studio" }).first().click();
    await expect(page.locator(".workspace canvas").first()).toBeVisible();
  });
}

test("a lesson that fails to load can be tried again, and an unknown one leads to the list", async ({ page, context }) => {
  await context.route("**/lessons/grid.json*", (route) => route.abort(), { times: 1 });
  await page.goto("./#lesson=grid&part=2");
  await button(page, "Try again").click();
  await expect(page.locator(".parts [aria-current]")).toHaveText("2");
  await page.goto("./#lesson=nothing");
  await expect(headline(page)).toHaveText("Lessons");
  await expect(page.getByRole("alert")).toContainText("nothing");
  await expect(page.locator(".lessons a.card")).toHaveCount(names.length);
});
