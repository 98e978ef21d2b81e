// @ts-check
// Starts one of the worker binaries. Their files keep their names, so the build goes in the query.

const query = new URLSearchParams(self.location.search);
const [binary, build] = ["binary", "build"].map((name) => encodeURIComponent(query.get(name) ?? ""));

async function start() {
  importScripts(`./${binary}.js?build=${build}`);
  await wasm_bindgen({ module_or_path: `./${binary}_bg.wasm?build=${build}` });
}

start().catch(() => self.postMessage("NotLoaded"));
