// Solves in the built page's own workers.
import { withSite } from "./site.js";

/**
 * Runs in the page. One worker serves every instance, as it does for a user's edits.
 * @param {{ instance: string, options: string, known: string[] }} request
 * @returns {Promise<string>}
 */
async function ask(request) {
  const kept = /** @type {{ worker?: Worker }} */ (window);
  if (kept.worker) {
    kept.worker.postMessage(["solver", request]);
  } else {
    const index = new DOMParser().parseFromString(await (await fetch("./")).text(), "text/html");
    const { js, wasm } = index.getElementById("start")?.dataset ?? {};
    kept.worker = new Worker(`worker.js?page=${js}`);
    kept.worker.postMessage(await WebAssembly.compileStreaming(fetch(`./${wasm}`)));
  }
  const { worker } = kept;
  return new Promise((done, fail) => {
    worker.onmessage = (/** @type {MessageEvent} */ { data }) => {
      if (data.Ready) worker.postMessage(["solver", request]);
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
