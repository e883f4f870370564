import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["src/web/page/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["src/web/worker/*.js"], languageOptions: { globals: globals.worker } },
  { files: ["src/web/*.js"], languageOptions: { globals: globals.node } },
  { files: ["tests/web/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
