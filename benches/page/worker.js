// Solves in the built page's own workers.
import { withSite } from "./site.js";

/**
 * Runs in the page. One worker serves every instance, as it does for a user's edits.
 * @param {{ instance: string, options: string, known: string[] }} request
 * @returns {Promise<string>}
 */
function ask(request) {
  const kept = /** @type {{ worker?: Worker }} */ (window);
  return new Promise((done, fail) => {
    kept.worker?.postMessage(request);
    const worker = (kept.worker ??= new Worker("worker.js?binary=solver"));
    worker.onmessage = (/** @type {MessageEvent} */ { data }) => {
      if (data.Ready) worker.postMessage(request);
      if (data.Done) done(data.Done.solution);
      if (data.Crashed || data === "NotLoaded") fail(new Error(data.Crashed ?? data));
    };
  });
}

/**
 * @template T
 * @param {(solve: (instance: string, options: object) => Promise<string>) => Promise<T>} use
 */
export const withWorker = (use) =>
  withSite(async ({ open }) => {
    const page = await open();
    await page.route("**/blank", (route) => route.fulfill({ contentType: "text/html", body: "" }));
    await page.goto("blank");
    return use((instance, options) => page.evaluate(ask, { instance, options: JSON.stringify(options), known: [] }));
  });
