import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import { builtinModules } from "node:module";
import tseslint from "typescript-eslint";

/** The folders of src, from the top down. A folder imports from its own row and the rows below. */
const LAYERS = [
  ["cli", "studio"],
  ["pipeline"],
  ["report", "formats", "script"],
  ["devices"],
  ["board"],
  ["mapping"],
  ["cells"],
  ["particles", "lines"],
  ["solver"],
  ["synthesis"],
  ["geometry", "network", "materials"],
  ["units", "numeric"],
  ["errors"],
];

const ONLY_THE_CLI = "Only src/cli touches files, the terminal or the process.";

const importOrder = LAYERS.slice(1).map((folders, row) => {
  const above = LAYERS.slice(0, row + 1).flat();
  const patterns = [
    { regex: `^(\\.\\./)+((${above.join("|")})/|index\\.ts$)`, message: "Imports point down the list of layers." },
    { regex: `^(node:.*|${builtinModules.join("|")})$`, message: ONLY_THE_CLI },
  ];
  return {
    files: folders.map((folder) => `src/${folder}/**/*.ts`),
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", ...["process", "console"].map((name) => ({ name, message: ONLY_THE_CLI }))],
    },
  };
});

export default defineConfig(
  globalIgnores(["dist", "out", "src/**/*.generated.ts"]),
  js.configs.recommended,
  {
    files: ["**/*.js"],
    languageOptions: { globals: { console: "readonly", process: "readonly", URL: "readonly", Buffer: "readonly" } },
  },
  {
    // Without type information: tsconfig.json covers src alone, and the kernel is AssemblyScript.
    files: ["**/*.ts"],
    extends: [tseslint.configs.strict],
  },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
    },
  },
  importOrder,
  // Threads are no input or output.
  { files: ["src/numeric/threads.ts"], rules: { "no-restricted-imports": "off" } },
);
