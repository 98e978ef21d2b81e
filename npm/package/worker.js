// Solves one instance away from the caller's thread, which can then end it at any moment.
import { serve } from "./platform.js";
import { initSync, solve } from "./wasm/core.js";

serve(({ module, document, options }, post) => {
  try {
    initSync({ module });
    post({});
    post({ done: solve(document, options, (/** @type {import("./index.js").Solution} */ improved) => post({ improved })) });
  } catch (thrown) {
    post({ thrown });
  }
});
