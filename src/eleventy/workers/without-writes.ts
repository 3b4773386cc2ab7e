import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { devNull } from "node:os";

const WRITERS = ["appendFile", "copyFile", "cp", "rename", "rm", "rmdir", "unlink", "writeFile"];

/**
 * Runs the site's handlers with the write functions of `node:fs` turned off. The main process has already
 * made their files, and a worker needs only what they keep in memory.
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
