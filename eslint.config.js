import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import { defineConfig, globalIgnores } from "eslint/config";
import { builtinModules } from "node:module";
import tseslint from "typescript-eslint";

/** The folders of src, from the top down. A folder imports from its own row and the rows below. */
const LAYERS = [
  ["cli", "studio"],
  ["analysis"],
  ["pipeline"],
  ["design"],
  ["report", "formats", "script"],
  ["devices"],
  ["tuning"],
  ["board"],
  ["assembly"],
  ["cells"],
  ["particles", "lines"],
  ["solver"],
  ["synthesis"],
  ["geometry", "network", "materials"],
  ["units", "numeric"],
  ["errors"],
];

const ONLY_THE_CLI = "Only src/cli touches files, the terminal or the process.";

const ONLY_DESCRIBES = "A device describes itself: give its plan a fit or a subproblem, and tuning/ runs that.";

/** What a folder may not import, beyond the rows above it. */
const FORBIDDEN = {
  devices: [
    {
      regex: "/(solver/|numeric/(least-squares|fit-values)|network/optimise|cells/sizing/round-to-series)",
      message: ONLY_DESCRIBES,
    },
    { regex: "/tuning/", allowTypeImports: true, message: ONLY_DESCRIBES },
  ],
};

const importOrder = LAYERS.slice(1).flatMap((folders, row) => {
  const above = LAYERS.slice(0, row + 1).flat();
  const patterns = [
    { regex: `^(\\.\\./)+((${above.join("|")})/|index\\.ts$)`, message: "Imports point down the list of layers." },
    { regex: `^(node:.*|${builtinModules.join("|")})$`, message: ONLY_THE_CLI },
  ];
  return folders.map((folder) => ({
    files: [`src/${folder}/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", { patterns: [...patterns, ...(FORBIDDEN[folder] ?? [])] }],
      "no-restricted-globals": ["error", ...["process", "console"].map((name) => ({ name, message: ONLY_THE_CLI }))],
    },
  }));
});

const without = (folder, regex, message) => ({
  files: [`src/${folder}/**/*.ts`],
  rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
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
  without("studio", "/cli/(?!files/)", "The studio shares only cli/files with the command line."),
  without("cli", "^(\\.\\./)+studio/(?!server\\.ts|design-files\\.ts)", "The command line only starts the studio."),
  {
    files: ["{src,scripts,test,bench}/**/*.{ts,js}"],
    plugins: { "import-x": importX },
    settings: { "import-x/extensions": [".ts", ".js"], "import-x/resolver-next": [createNodeResolver()] },
    rules: { "import-x/no-cycle": ["error", { ignoreExternal: true }] },
  },
  // Threads are no input or output.
  { files: ["src/numeric/threads.ts"], rules: { "no-restricted-imports": "off" } },
);
