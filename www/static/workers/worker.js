// @ts-check
// Starts a worker's binary. One that is not the page's keeps its file names, so the build goes in the query.

const query = new URLSearchParams(self.location.search);
const [binary, page, build] = ["binary", "page", "build"].map((name) => encodeURIComponent(query.get(name) ?? ""));

async function start() {
  importScripts(`./${binary}.js?build=${build}`);
  await wasm_bindgen({ module_or_path: `./${binary}_bg.wasm?build=${build}` });
}

/** The page's own binary comes compiled, as the first message. */
async function startPage() {
  const module = new Promise((done) => (self.onmessage = ({ data }) => done(data)));
  await (await import(`./${page}`)).default({ module_or_path: module });
}

(page ? startPage() : start()).catch(() => self.postMessage("NotLoaded"));
