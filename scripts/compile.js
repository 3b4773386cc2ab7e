// Writes the JavaScript of dist. esbuild checks no types: "npm run typecheck" does that.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const common = { format: "esm", logLevel: "warning", bundle: true };
const forNode = { ...common, platform: "node", target: "node20", packages: "external" };
// Only a coverage report needs source maps, and the package ships none.
const sourcemap = process.argv.includes("--sourcemap");

/** Leaves each import as an import, and points it at the compiled file: "./data.ts" becomes "./data.js". */
const keepImports = {
  name: "keep-imports",
  setup(builder) {
    builder.onResolve({ filter: /^\..*\.ts$/ }, ({ kind, path }) =>
      kind === "entry-point" ? undefined : { path: path.replace(/\.ts$/, ".js"), external: true },
    );
  },
};

const modules = readdirSync("src", { recursive: true })
  .map((file) => `./src/${file.replaceAll("\\", "/")}`)
  .filter((file) => file.endsWith(".ts") && file !== "./src/index.ts" && !/\/(script|page)\//.test(file));

await Promise.all([
  // The command and the tests import single modules.
  build({
    ...forNode,
    entryPoints: modules,
    outbase: "src",
    outdir: "dist",
    plugins: [keepImports],
    sourcemap,
  }),
  // The plugin is one file, because every Eleventy run has to load it. Coverage is exact only for single modules.
  build({
    ...forNode,
    entryPoints: ["src/index.ts"],
    outfile: "dist/index.js",
    plugins: sourcemap ? [keepImports] : [],
    sourcemap,
  }),
  build({
    ...common,
    entryPoints: {
      browser: "src/browser/index.ts",
      interactive: "src/built-in/script/interactive.ts",
      element: "src/browser/page/element/element.ts",
      searcher: "src/browser/search/searcher.ts",
      words: "src/browser/search/words.ts",
      search: "src/built-in/script/search.ts",
    },
    target: "es2022",
    minify: true,
    outdir: "dist/scripts",
  }),
]);

// Terser takes a further 4% off what visitors load. That takes seconds, so a run of the unit tests skips it.
if (!process.argv.includes("--quick")) {
  const { minify } = await import("terser");
  for (const name of readdirSync("dist/scripts")) {
    const file = `dist/scripts/${name}`;
    const { code } = await minify(readFileSync(file, "utf8"), { module: true, compress: { passes: 2 } });
    writeFileSync(file, `${code}\n`);
  }
}
