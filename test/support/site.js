import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { buildInProcess, takesFlags } from "./loaded-eleventy.js";

export const REPO = fileURLToPath(new URL("../..", import.meta.url));
const ELEVENTY = process.env.TEST_ELEVENTY ?? join(REPO, "node_modules/@11ty/eleventy");
export const ELEVENTY_COMMAND = join(ELEVENTY, "cmd.cjs");
export const ELEVENTY_VERSION = JSON.parse(readFileSync(join(ELEVENTY, "package.json"), "utf8")).version;

export const ROUTER_COMMAND = join(REPO, "dist/cli/main.js");
/** Node's flags for a run of about a second. Optimizing compilers and a large young heap would cost it a fifth more. */
export const SHORT_RUN = ["--no-opt", "--no-maglev", "--max-semi-space-size=4"];
/** Node with those flags, for a shell. */
export const NODE = `"${process.execPath}" ${SHORT_RUN.join(" ")}`;

const LINKED_PACKAGES = [
  "@11ty/eleventy-plugin-rss",
  "@11ty/eleventy-navigation",
  "@11ty/eleventy-img",
  "@11ty/eleventy-plugin-webc",
  "eleventy-plugin-vento",
];

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "router-test-")));
process.on("exit", () => {
  process.chdir(tmpdir());
  rmSync(scratch, { recursive: true, force: true });
});

export const newFolder = () => mkdtempSync(join(scratch, "site-"));

export function run(command, args, options) {
  const env = { ...process.env, NO_COLOR: "1", NODE_TEST_CONTEXT: undefined, ...options.env };
  return new Promise((resolve) =>
    execFile(command, args, { maxBuffer: 2 ** 28, ...options, env }, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    ),
  );
}

/** Runs `eleventy-router` in a site's folder. */
export const routerCommand = (site, ...args) =>
  run(process.execPath, [...SHORT_RUN, ROUTER_COMMAND, ...args], { cwd: site.root });

/** What the strict type checker says of some of a site's files. */
export async function typeErrors(site, ...files) {
  const tsc = join(REPO, "node_modules/typescript/bin/tsc");
  const args = [tsc, "--noEmit", "--strict", "--module", "nodenext", ...files];
  const { stdout, stderr } = await run(process.execPath, args, { cwd: site.root });
  return stdout + stderr;
}

/** A Markdown file, from lines of YAML. */
export const md = (...lines) => `---\n${lines.join("\n")}\n---\n`;

/** A dated Markdown file. */
export const post = (...lines) => md("date: 2019-03-09", ...lines);

/** The files blog/0.md, blog/1.md and so on, each dated and with some YAML. */
export const posts = (...lines) => Object.fromEntries(lines.map((line, at) => [`blog/${at}.md`, post(line)]));

export const LIST = "{% for entry in entries %}{{ entry.fileSlug }} {% endfor %}";

export class Folder {
  constructor(files = {}) {
    this.root = newFolder();
    this.write(files);
  }

  path(file) {
    return join(this.root, file);
  }

  /** A content of `null` deletes the file. */
  write(files) {
    for (const [file, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(file)), { recursive: true });
      if (content === null) rmSync(this.path(file), { recursive: true, force: true });
      else writeFileSync(this.path(file), content);
    }
  }

  has(file) {
    return existsSync(this.path(file));
  }

  read(file) {
    return readFileSync(this.path(file), "utf8");
  }

  /** URL → trimmed content, for all of an output folder. */
  output(folder = "_site") {
    if (!this.has(folder)) return {};
    const files = readdirSync(this.path(folder), { recursive: true, withFileTypes: true }).filter((file) =>
      file.isFile(),
    );
    const pages = files.map((file) => {
      const path = join(file.parentPath ?? file.path, file.name);
      const url = path
        .slice(this.path(folder).length)
        .replaceAll(sep, "/")
        .replace(/index\.html$/, "");
      return [url, readFileSync(path, "utf8").trim()];
    });
    return Object.fromEntries(pages.sort(([a], [b]) => (a < b ? -1 : 1)));
  }
}

export function eleventyConfig(body = "", imports = "") {
  return `import router from "eleventy-plugin-router";
${imports}
export default async function (eleventyConfig) {
  eleventyConfig.addPlugin(router);
  ${body}
}`;
}

/** `config` is an object, or source text where it needs functions. */
export function routerConfig(config) {
  return `import { defineConfig, defineFilter } from "eleventy-plugin-router";
export default defineConfig(${typeof config === "string" ? config : JSON.stringify(config)});`;
}

/** A site in a scratch folder, built by the real Eleventy. */
export class Site extends Folder {
  /** Set this for a site that needs a process of its own, such as one whose plugins keep state. */
  needsCommand = false;
  #builtWith;

  constructor(config, files = {}) {
    super({
      "package.json": '{ "type": "module" }',
      "eleventy.config.js": eleventyConfig(),
      "_includes/list.njk": LIST,
      "router.config.ts": config === null ? null : routerConfig(config),
      ...files,
    });
    mkdirSync(this.path("node_modules/@11ty"), { recursive: true });
    symlinkSync(REPO, this.path("node_modules/eleventy-plugin-router"));
    symlinkSync(ELEVENTY, this.path("node_modules/@11ty/eleventy"));
    for (const name of LINKED_PACKAGES) {
      symlinkSync(join(REPO, "node_modules", name), this.path(`node_modules/${name}`));
    }
  }

  withPackage(name) {
    symlinkSync(join(REPO, "node_modules", name), this.path(`node_modules/${name}`));
    return this;
  }

  withPagefind() {
    return this.withPackage("pagefind");
  }

  /** Runs Eleventy's own command. */
  command(args = [], env = {}) {
    return run(process.execPath, [...SHORT_RUN, ELEVENTY_COMMAND, ...args], { cwd: this.root, env });
  }

  /** Builds in this process where that makes no difference. Node would not load an edited Eleventy config again. */
  eleventy(args = [], env = {}) {
    const config = this.has("eleventy.config.js") && this.read("eleventy.config.js");
    const isSame = (this.#builtWith ??= config) === config;
    return isSame && !this.needsCommand && takesFlags(args) && Object.keys(env).length === 0
      ? buildInProcess(ELEVENTY, this.root, args)
      : this.command(args, env);
  }

  /** Builds, which must work. `pages` leaves out the empty pages that bare entries make. */
  async build(args = [], env = {}) {
    const { code, stdout, stderr } = await this.eleventy(args, env);
    assert.equal(code, 0, stderr);
    const pages = Object.fromEntries(Object.entries(this.output()).filter(([, content]) => content !== ""));
    const warnings = stderr
      .split("\n")
      .flatMap((line) => (line.startsWith("[router]") ? line.slice(9) : []))
      .join("\n");
    return { pages, stdout, warnings };
  }

  /** Builds, which must work and raise no warning. Returns the pages. */
  async pages(args, env) {
    const { pages, warnings } = await this.build(args, env);
    assert.equal(warnings, "");
    return pages;
  }

  /** Builds, which must stop with these texts, no stack trace of ours and no page written. */
  async fails(...expected) {
    const { code, stderr } = await this.command();
    assert.equal(code, 1, stderr);
    assertHolds(stderr, ...expected, "Fix: ");
    assert.doesNotMatch(stderr, /at .*dist\/\S+\.js:\d/);
    assert.deepEqual(this.output(), {});
  }
}

export const hrefs = (html) => [...html.matchAll(/href="([^"]*)"/g)].map(([, href]) => href);

export function assertHolds(text, ...parts) {
  for (const part of parts) assert.ok(text.includes(part), `Expected ${JSON.stringify(part)} in:\n${text}`);
}

/** One rule over the blog folder, whose pages list their entries' slugs. */
export function blog(segments, criteria, rule = {}, settings = {}) {
  const blogRule = {
    name: "blog",
    segments,
    criteria: { section: "section", ...criteria },
    template: "list",
    ...rule,
  };
  return { rules: { "<section:blog>": blogRule }, ...settings };
}

/** Config source from an object, with each "CODE(...)" text unquoted. */
export function withCode(config) {
  return JSON.stringify(config).replace(/"CODE\((?:[^"\\]|\\.)*\)"/g, (quoted) =>
    JSON.parse(quoted).slice(4),
  );
}
