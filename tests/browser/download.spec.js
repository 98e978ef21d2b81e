import { readdirSync } from "node:fs";
import { button, expect, headline, test } from "./studio.js";

const isSplit = readdirSync("target/site").some((name) => name.endsWith("_rest.wasm"));
test.skip(!isSplit, "the build was made without Binaryen");

test.beforeEach(async ({ page }) => {
  // Holds back the timer that fetches everything else.
  await page.addInitScript(() => {
    const later = setTimeout;
    window.setTimeout = (task, milliseconds) => (milliseconds === 3000 ? 0 : later(task, milliseconds));
  });
});

test("the opening example needs one binary, and a click that comes at once still works", { tag: "@firefox" }, async ({ page, context }) => {
  const fetched = [];
  context.on("request", (request) => fetched.push(request.url()));
  await page.goto("./");
  await expect(headline(page)).toContainText("57 boxes a layer, proven best");
  expect(fetched.filter((address) => /\.wasm|lessons\//.test(address))).toEqual([expect.stringMatching(/page-\w+_bg.wasm$/)]);
  await button(page, "Unloading").dispatchEvent("click");
  await expect(headline(page)).toContainText("The load fits");
});

test("when the rest of the page cannot be downloaded, it says so", async ({ page, context }) => {
  await page.goto("./");
  await expect(headline(page)).toContainText("proven best");
  await context.route("**/*_rest.wasm", (route) => route.abort());
  page.removeAllListeners("pageerror");
  await button(page, "Truck").click();
  await expect(page.getByRole("alert")).toContainText("could not be downloaded");
});
