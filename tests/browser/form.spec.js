import { button, expect, field, headline, linkTo, test } from "./studio.js";

const floor = { problem: "unloading", unit: "mm", container: { width: 2000, height: 3000 }, gap: 10, items: [{ id: "a", width: 800, height: 1200 }] };

const paste = (target, text) =>
  target.evaluate((element, text) => {
    const event = new ClipboardEvent("paste", { bubbles: true, cancelable: true, clipboardData: new DataTransfer() });
    event.clipboardData.setData("text/plain", text);
    element.dispatchEvent(event);
  }, text);

test("a vehicle's payload checks pasted weights, and an import keeps the vehicle", { tag: "@chromium" }, async ({ page }) => {
  await page.goto(linkTo(floor));
  await field(page, "preset").selectOption({ label: "Semi-trailer, 2450 × 13600 mm" });
  await expect(field(page, "container.height")).toHaveValue("13600");
  await expect(page.locator(".inputs .error")).toHaveCount(0);
  await paste(field(page, "items[0].id"), "coil\t1 400\t1200\t3\t1\t9000\n");
  await expect(field(page, "items[0].width")).toHaveValue("1400");
  await expect(field(page, "container.max_weight")).toHaveValue("24000");
  await expect(headline(page)).toContainText(/does not fit|heav|weigh/);
  await button(page, "Undo").click();
  await paste(field(page, "items[0].id"), "name\twidth\tlength\tquantity\npallet\t800\t1200\t36\n");
  await button(page, "Use this").click();
  await expect(field(page, "items[0].id")).toHaveValue("pallet");
  await expect(field(page, "container.height")).toHaveValue("13600");
  await expect(field(page, "gap")).toHaveValue("10");
  await expect(headline(page)).toContainText("does not fit");
});

test("orders follow a product's name, and the language switch keeps the focus", async ({ page }) => {
  const size = { length: 40, width: 25, height: 30 };
  const compartments = ["left", "right"].map((side) => ({ id: side, side, ...size }));
  const products = ["cola", "water"].map((id) => ({ id, ...size, weight: 1 }));
  await page.goto(linkTo({ problem: "truck", compartments, products, orders: products.map(({ id }) => ({ product: id, quantity: 1 })) }));
  await field(page, "products[1].id").fill("");
  await field(page, "products[1].id").pressSequentially("cola zero");
  await expect(field(page, "orders[0].product")).toHaveValue("cola");
  await expect(field(page, "orders[1].product")).toHaveValue("cola zero");
  await button(page, "Português").click();
  await expect(button(page, "English")).toBeFocused();
  await expect(page).toHaveTitle(/estúdio/);
});

test("a preset stays chosen, and a shared link keeps the view", async ({ page }) => {
  await page.goto("./");
  await field(page, "preset").selectOption({ label: "PBR, 1200 × 1000 mm" });
  await expect(field(page, "pallet.width")).toHaveValue("1000");
  await expect(field(page, "preset").locator("option:checked")).toContainText("PBR");
  await button(page, "Whole stack").click();
  await button(page, "Share").click();
  const link = await page.getByRole("dialog").getByRole("textbox").inputValue();
  await page.goto("about:blank");
  await page.goto(link);
  await expect(button(page, "Whole stack")).toHaveAttribute("aria-pressed", "true");
});

test("a drawing's layers and count are set in the dialog, and the shape editor undoes", { tag: "@long" }, async ({ page }) => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="90mm" height="40mm" viewBox="0 0 90 40" fill="none"><rect width="40" height="40" stroke="red"/><rect x="50" width="30" height="30" stroke="blue"/></svg>';
  await page.goto("./");
  await button(page, "Import").click();
  await page.locator("input[type=file]").setInputFiles({ name: "plate_QTY-4.svg", mimeType: "image/svg+xml", buffer: Buffer.from(svg) });
  await expect(page.locator(".import .warning-list")).toContainText("4 copies");
  await button(page, "Use 4, as in its name").click();
  await expect(page.locator(".import .outlines li")).toHaveCount(2);
  await field(page, "layer").last().selectOption("ignore");
  await expect(page.locator(".import .outlines li")).toHaveCount(1);
  await button(page, "Use this").click();
  await expect(field(page, "items[0].quantity")).toHaveValue("4");
  await button(page, "Edit the shape, row 1").click();
  await button(page, "Add a point").click();
  await expect(page.locator(".sketch .vertex")).toHaveCount(5);
  await page.keyboard.press("Control+z");
  await expect(page.locator(".sketch .vertex")).toHaveCount(4);
});

test("a browser that is too old is told so", async ({ page }) => {
  await page.addInitScript(() => void (CSS.supports = () => false));
  await page.goto("./");
  await expect(page.getByText("This browser is too old")).toBeVisible();
  await expect(page.getByText("check the connection")).toBeHidden();
});
