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

interface Answer {
  readonly errors: readonly string[];
}

/** The part of Pagefind's Node API that the plugin uses. */
interface Pagefind {
  createIndex(options: { forceLanguage: string }): Promise<Answer & { index?: Index }>;
}

interface Index {
  addCustomRecord(record: SearchRecord): Promise<Answer>;
  getFiles(): Promise<Answer & { files: { path: string; content: Uint8Array }[] }>;
  deleteIndex(): Promise<unknown>;
}

/** The URL of the site's own copy of Pagefind, or undefined if no rule searches. Throws if one does and there is none. */
export function findPagefind({ rules }: Config): string | undefined {
  const rule = rules.find(({ search }) => search);
  if (!rule) return undefined;
  const url = sitePackage("pagefind");
  if (url) return url;
  throw fault(
    "A rule searches with Pagefind, which is not installed.",
    String(rule.path.at("search")),
    'Run "npm install --save-dev pagefind".',
  );
}

/** The files of one index, by their path in its folder. */
export async function indexWithPagefind(
  url: string,
  language: string,
  records: Iterable<SearchRecord>,
): Promise<Map<string, Uint8Array>> {
  const pagefind = (await import(url)) as Pagefind;
  const index = checked(await pagefind.createIndex({ forceLanguage: language })).index!;
  try {
    // One at a time, because Pagefind numbers records as they arrive and the files must be the same each build.
    for (const record of records) checked(await index.addCustomRecord(record));
    return new Map(
      checked(await index.getFiles()).files.map(({ path, content }) => [path.replaceAll("\\", "/"), content]),
    );
  } finally {
    await index.deleteIndex();
  }
}

/**
 * A record's URL → the id of its search result, so that a browser needs no request to tell which entry that is.
 * Pagefind's API does not give it, but each record has a file named by its id: gzipped JSON after a signature.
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
    "This version of Pagefind names its files in a new way.",
    "an interactive rule with search",
    'Run "npm install --save-dev pagefind@1".',
  );
}

function checked<Result extends Answer>(result: Result): Result {
  if (result.errors.length === 0) return result;
  throw fault(
    "Pagefind could not build the search index.",
    result.errors.join("; "),
    'Check that "npx pagefind --version" works on this machine.',
  );
}
