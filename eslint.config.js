import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", ".tools", "npm/package/wasm"] },
  js.configs.recommended,
  { files: ["tests/**", "benches/**", "npm/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["www/static/page/**"], languageOptions: { globals: globals.browser } },
  { files: ["www/static/workers/**"], languageOptions: { sourceType: "script", globals: { ...globals.worker, wasm_bindgen: "readonly" } } },
];
