import { button, expect, field, fill, headline, linkTo, openExample, test } from "./studio.js";

const small = { problem: "pallet", pallet: { length: 4, width: 2 }, box: { length: 2, width: 2 } };
const at = (x) => ({ x, y: 0, rotated: false });

test("a copied link opens the same plan in another browser", { tag: "@firefox" }, async ({ page, browser }) => {
  await page.goto("./");
  await fill(page, { "pallet.length": 120, "pallet.width": 114, "box.length": 24, "box.width": 18 });
  await expect(headline(page)).toContainText("31 boxes a layer, proven best");
  await button(page, "Share").click();
  await button(page, "Copy link").click();
  await expect(page.getByText("Copied.")).toBeVisible();
  const other = await browser.newPage();
  await other.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(headline(other)).toContainText("31 boxes a layer, proven best");
  await expect(other.locator(".carried")).toBeVisible();
  const rows = async (page) => {
    await page.keyboard.press("Escape");
    await page.locator(".tables summary").click();
    await expect(page.locator(".sheet")).toBeVisible();
    return page.locator(".sheet").innerText();
  };
  expect(await rows(other)).toBe(await rows(page));
  await other.close();
});

test("a carried plan is checked again, and its claims are not believed", async ({ page }) => {
  await page.goto(linkTo(small, { plan: { status: "optimal", objective: 1, bound: 1, placements: [at(0)] } }));
  await expect(page.locator(".figures")).toContainText("bound 2");
  await expect(page.locator(".badge")).toHaveText("Checked");
  await page.goto(linkTo(small, { plan: { status: "optimal", placements: [at(0), at(1)] } }));
  await expect(headline(page)).toHaveText("This plan breaks a rule");
});

test("a link that was cut short says so, and shows no example in its place", async ({ page }) => {
  await page.goto(linkTo(small).slice(0, -12));
  await expect(page.getByRole("alert")).toContainText("cut short");
  await expect(page.locator("canvas")).toHaveCount(0);
});

test("back, forward, undo and reload keep the work", async ({ page }) => {
  await page.goto("./");
  await fill(page, { "box.length": 333 });
  await openExample(page, "A pinwheel");
  await expect(field(page, "box.length")).toHaveValue("32");
  await page.goBack();
  await expect(field(page, "box.length")).toHaveValue("333");
  await page.goForward();
  await expect(field(page, "box.length")).toHaveValue("32");
  await fill(page, { "box.length": 35 });
  await page.keyboard.press("Control+z");
  await expect(field(page, "box.length")).toHaveValue("32");
  await button(page, "Redo").click();
  await expect(field(page, "box.length")).toHaveValue("35");
  await page.reload();
  await expect(field(page, "box.length")).toHaveValue("35");
});

test("someone else's link, edited or not, leaves a draft alone", async ({ page }) => {
  await page.goto("./");
  await fill(page, { name: "Mine", "box.length": "33x" });
  await page.goto(linkTo(small));
  await expect(headline(page)).toContainText("2 boxes");
  await fill(page, { "box.length": 1 });
  await expect(headline(page)).toContainText("4 boxes");
  await page.goto("about:blank");
  await page.goto("./");
  await expect(field(page, "box.length")).toHaveValue("1");
  await openExample(page, /^Pallet: Mine/);
  await expect(field(page, "box.length")).toHaveValue("33x");
});

test("blocked storage gets a message, and the page still solves", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(window, "localStorage", { get() { throw new Error("blocked"); } }));
  await page.goto(linkTo(small));
  await fill(page, { "box.length": 1 });
  await expect(page.locator("main .notice")).toContainText("drafts are not saved");
  await expect(headline(page)).toContainText("4 boxes");
});
