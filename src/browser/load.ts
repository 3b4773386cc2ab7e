import { getOrCreate } from "../data.ts";

/** Fetches a file of the build, and rejects unless the server has it. */
export async function load(url: string | URL): Promise<Response> {
  // The index keeps its URL from build to build, so the browser must revalidate a cached copy.
  const response = await fetch(url, { cache: "no-cache" } as object);
  if (!response.ok) throw new Error(`${String(url)} could not be loaded: ${response.status}`);
  return response;
}

/** Caches the result of an asynchronous function by key. A failure is not cached, so the next call tries again. */
export function remembering<Value>(
  compute: (key: string) => Promise<Value>,
): (key: string) => Promise<Value> {
  const cache = new Map<string, Promise<Value>>();
  return (key) =>
    getOrCreate(cache, key, () =>
      compute(key).catch((error: unknown) => {
        cache.delete(key);
        throw error;
      }),
    );
}

let failedImports = 0;

/** Imports a module. A browser remembers an import that failed, so each try after a failure uses a new URL. */
export const importModule = remembering((url) =>
  (import(failedImports ? `${url}?retry=${failedImports}` : url) as Promise<unknown>).catch(
    (error: unknown) => {
      failedImports++;
      throw error;
    },
  ),
);
