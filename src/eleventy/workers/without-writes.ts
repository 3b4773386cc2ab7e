import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { devNull } from "node:os";

const WRITERS = ["appendFile", "copyFile", "cp", "rename", "rm", "rmdir", "unlink", "writeFile"];

/**
 * Calls `run` with the write functions of `node:fs` turned off. A worker runs the site's `eleventy.before` handlers
 * this way: the main process has already written their files, and the worker needs only what they set up in memory.
 */
export async function withoutWrites(run: () => Promise<unknown>): Promise<void> {
  const [callbacks, promises] = [{ ...fs }, { ...fs.promises }];
  for (const name of WRITERS) {
    Object.assign(fs, {
      [name]: (...args: unknown[]) => process.nextTick(args.at(-1) as () => void, null),
      [`${name}Sync`]: () => {},
    });
    Object.assign(fs.promises, { [name]: () => Promise.resolve() });
  }
  fs.createWriteStream = () => callbacks.createWriteStream(devNull);
  syncBuiltinESMExports();
  try {
    await run();
  } finally {
    for (const name of [...WRITERS.flatMap((writer) => [writer, `${writer}Sync`]), "createWriteStream"])
      Object.assign(fs, { [name]: callbacks[name as keyof typeof fs] });
    for (const name of WRITERS)
      Object.assign(fs.promises, { [name]: promises[name as keyof typeof promises] });
    syncBuiltinESMExports();
  }
}
