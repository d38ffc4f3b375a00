import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each layer may import only from those before it. */
const layers = ["scene", "geometry", "plan", "reference", "gpu", "simulation", "output", "validation"];
const hosts = ["cli", "app"];

const layering = layers.map((layer, rank) => ({
  files: [`src/${layer}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      { patterns: ["node:*", ...[...layers.slice(rank + 1), ...hosts].map((later) => `../**/${later}/*`)] },
    ],
  },
}));

export default typescript.config(
  { ignores: ["dist", "results"] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  ...layering,
);
