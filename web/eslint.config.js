import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error" } },
  {
    files: ["src/**"],
    languageOptions: {
      globals: {
        ...globals.browser,
        ASSETS: "readonly",
        HINTS: "readonly",
        POSTERS: "readonly",
        WORKER_SCRIPT: "readonly",
        OLDEST_BROWSERS: "readonly",
        Go: "readonly",
        answer: "readonly",
      },
    },
  },
  // These run in Node, and hand functions to the browser.
  { files: ["test/**", "bench/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["test/**/*.test.js"],
    rules: {
      "no-restricted-properties": ["error", { property: "waitForTimeout", message: "Wait for the thing itself." }],
    },
  },
];
