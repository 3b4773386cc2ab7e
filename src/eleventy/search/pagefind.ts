import { gunzipSync } from "node:zlib";
import type { Config } from "../../config/rule.ts";
import { fault } from "../../problems.ts";
import { sitePackage } from "../site-package.ts";

export interface SearchRecord {
  readonly url: string;
  readonly content: string;
  readonly language: string;
  readonly meta: Record<string, string>;
  readonly filters: Record<string, string[]>;
}

interface PagefindResponse {
  readonly errors: readonly string[];
}

/** The part of Pagefind's Node API that the plugin uses. */
interface Pagefind {
  createIndex(options: { forceLanguage: string }): Promise<PagefindResponse & { index?: Index }>;
}

interface Index {
  addCustomRecord(record: SearchRecord): Promise<PagefindResponse>;
  getFiles(): Promise<PagefindResponse & { files: { path: string; content: Uint8Array }[] }>;
  deleteIndex(): Promise<unknown>;
}

/**
 * Returns the module URL of the site's own copy of Pagefind, or undefined if no rule uses it. Throws if a
 * rule does and Pagefind is not installed.
 */
export function findPagefind({ rules }: Config): string | undefined {
  const rule = rules.find(({ search }) => search === "pagefind");
  if (!rule) return undefined;
  const url = sitePackage("pagefind");
  if (url) return url;
  throw fault(
    "A rule searches with Pagefind, which is not installed.",
    String(rule.path.at("search")),
    'Run "npm install --save-dev pagefind".',
  );
}

/** Builds one Pagefind index. Returns its files, keyed by their paths relative to the index's folder. */
export async function indexWithPagefind(
  url: string,
  language: string,
  records: Iterable<SearchRecord>,
): Promise<Map<string, Uint8Array>> {
  const pagefind = (await import(url)) as Pagefind;
  const created = throwIfFailed(await pagefind.createIndex({ forceLanguage: language }));
  const index = created.index!;
  try {
    // Records are added one at a time, because Pagefind numbers them as they arrive, and every build must
    // produce the same files.
    for (const record of records) throwIfFailed(await index.addCustomRecord(record));
    const { files } = throwIfFailed(await index.getFiles());
    return new Map(
      files.map(({ path, content }) => [
        path.replaceAll("\\", "/"),
        path === "pagefind.js" ? withFailureCounter(content) : content,
      ]),
    );
  } finally {
    await index.deleteIndex();
  }
}

/**
 * Maps each record's URL to the id of its search result, so that the browser can match a result to an entry
 * without a request. Pagefind's API does not expose the ids, but each record has a file named by its id,
 * which unzips to a signature followed by JSON.
 */
export function idsByUrl(files: ReadonlyMap<string, Uint8Array>): Map<string, string> {
  const ids = new Map<string, string>();
  for (const [path, bytes] of files) {
    const [, id] = /^fragment\/(.+)\.pf_fragment$/.exec(path) ?? [];
    if (!id) continue;
    const text = gunzipSync(bytes).toString();
    const { url } = JSON.parse(text.replace(/^[^{]*/, "")) as { url: string };
    ids.set(url, id);
  }
  if (ids.size > 0) return ids;
  throw fault(
    "This version of Pagefind names its files in a way that the router cannot read.",
    "an interactive rule with search",
    'Run "npm install --save-dev pagefind@1".',
  );
}

function throwIfFailed<Result extends PagefindResponse>(result: Result): Result {
  if (result.errors.length === 0) return result;
  throw fault(
    "Pagefind could not build the search index.",
    result.errors.join("; "),
    'Check that "npx pagefind --version" works on this machine.',
  );
}

/**
 * Code that is put before Pagefind's script to count its failed requests. Pagefind only logs those, and answers with
 * too few results. An HTML answer counts as a failure too, because some hosts send their home page for a missing
 * file.
 */
const FAILURE_COUNTER = `export let routerFailures=0;
const fetch=(...a)=>globalThis.fetch(...a).then(r=>(r.ok&&!/html/.test(r.headers.get("content-type"))||routerFailures++,r),e=>{routerFailures++;throw e});
`;

function withFailureCounter(script: Uint8Array): Uint8Array {
  return Buffer.concat([Buffer.from(FAILURE_COUNTER), script]);
}
