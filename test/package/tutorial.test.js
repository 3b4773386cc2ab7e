import { join } from "node:path";
import { test } from "node:test";
import { assertHolds, Folder, REPO, run } from "../support/site.js";
import { readDoc, walkThrough } from "../support/walk-through.js";
import { watch } from "../support/watcher.js";

test("the tutorial works word for word, with a clone, real installs and the dev server", async (context) => {
  const home = new Folder();
  let folder = "";
  let server;
  let changed = {};
  await walkThrough("docs/tutorial.md", {
    write: (files) =>
      Object.assign(
        changed,
        Object.fromEntries(Object.entries(files).map(([file, text]) => [join(folder, file), text])),
      ),
    until: (check) => server.until(check),
    async page(url) {
      const files = changed;
      changed = {};
      // One at a time, as a person would. Eleventy's watcher can start two builds at once for several files.
      for (const [file, text] of Object.entries(files)) await server.save({ [file]: text }, () => {});
      const { status, text } = await server.get(url);
      return status === 200 ? text : undefined;
    },
    async run(command) {
      home.write(changed);
      changed = {};
      if (command.startsWith("cd ")) folder = join(folder, command.slice(3));
      else if (command.endsWith("--serve")) {
        const site = { root: home.path(folder), write: (files) => home.write(files) };
        server = await watch(
          context,
          site,
          ["--serve", "--port=0"],
          join(site.root, "node_modules/@11ty/eleventy/cmd.cjs"),
        );
      } else return run("sh", ["-c", command], { cwd: home.path(folder), env: { REPOSITORY: REPO } });
      return { code: 0, stdout: "" };
    },
  });
  assertHolds(home.read("my-blog/_site/blog/2023/index.html"), "All posts");
  assertHolds(readDoc("README.md"), readDoc("docs/tutorial.md").match(/^npm install .*tgz/m)[0]);
});
