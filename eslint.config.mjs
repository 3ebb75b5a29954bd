import js from "@eslint/js";
import tseslint from "typescript-eslint";

/** The folders of lib/. Each imports only from those before it. */
const layers = [
  "support",
  "numerics",
  "margins",
  "data",
  "tails",
  "rearrange",
  "bounds",
  "studies",
  "plots",
  "notebook",
  "handouts",
  "cli",
];

/** Forbids a file `depth` folders below lib/ to import later layers or the entry point. */
function importsRunOneWay(layer, depth) {
  const later = [...layers.slice(layers.indexOf(layer) + 1), "index"];
  const regex = `^(\\.\\./){${depth}}(${later.join("|")})(/|$)`;
  const message = `lib/${layer} imports only from the folders before it in eslint.config.mjs.`;
  return {
    files: [`lib/${layer}/${"*/".repeat(depth - 1)}*.ts`],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
  };
}

export default tseslint.config(
  { ignores: ["dist", "out"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["**/*.mjs"],
    languageOptions: { globals: { console: "readonly", process: "readonly", URL: "readonly" } },
  },
  {
    files: ["lib/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "no-restricted-properties": [
        "error",
        { object: "Math", property: "random", message: "Draw from a seeded stream." },
      ],
    },
  },
  layers.flatMap((layer) => [1, 2, 3].map((depth) => importsRunOneWay(layer, depth))),
);
