// Writes the JavaScript of dist. esbuild checks no types: "npm run typecheck" does that.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import fastGlob from "fast-glob";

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

/** The plugin, the command and the process that renders its trial pages. */
const programs = ["./src/index.ts", "./src/cli/main.ts", "./src/cli/trial/process.ts"];
const modules = readdirSync("src", { recursive: true })
  .map((file) => `./src/${file.replaceAll("\\", "/")}`)
  .filter((file) => file.endsWith(".ts") && !programs.includes(file) && !/\/(script|page)\//.test(file));
const intoDist = { ...forNode, outbase: "src", outdir: "dist", sourcemap };

for (const file of fastGlob.sync("dist/chunk-*.js")) rmSync(file);
await Promise.all([
  // The tests import single modules.
  build({ ...intoDist, entryPoints: modules, plugins: [keepImports] }),
  // The programs are bundled, because loading hundreds of modules takes a quarter of a small run. Coverage is exact
  // only for single modules. The chunks lie directly in dist, as assets.js does, which finds the package's root.
  build({
    ...intoDist,
    entryPoints: programs,
    splitting: true,
    chunkNames: "chunk-[hash]",
    plugins: sourcemap ? [keepImports] : [],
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
