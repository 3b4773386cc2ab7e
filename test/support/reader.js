import { ELEVENTY_COMMAND, NODE, ROUTER_COMMAND, run } from "./site.js";

/** A reader for `walkThrough` whose site has its packages linked already, and who builds it in place of serving it. */
export function linkedReader(site) {
  let pages;
  let hasBuilt = false;
  const build = async () => {
    hasBuilt = true;
    return site.pages();
  };
  return {
    write(files) {
      site.write(files);
      pages = undefined;
      // A process that has built the site would not see a change to its templates or scripts.
      site.needsCommand ||= hasBuilt;
    },
    page: async (url) => (pages ??= await build())[url],
    run(command) {
      if (/^(npm|mkdir|cd|git) /.test(command)) return { code: 0, stdout: "" };
      const line = command
        .replace("npx @11ty/eleventy", `${NODE} "${ELEVENTY_COMMAND}"`)
        .replace("npx eleventy-plugin-router", `${NODE} "${ROUTER_COMMAND}"`)
        .replace(" --serve", "");
      return run("sh", ["-c", line], { cwd: site.root });
    },
  };
}
