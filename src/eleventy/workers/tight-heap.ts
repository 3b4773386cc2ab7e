import { setFlagsFromString } from "node:v8";
import type { Batch } from "../render/batch.ts";

const FLAG = "--heap-growing-percent";
/** Below this the heap is small anyway, and more collections only cost time. */
const FEWEST_FILES = 10_000;

/**
 * V8 lets the heap grow to four times what is in use before it collects, and rendering makes little but garbage.
 * This has it collect at twice, while `work` renders a large plan. A setting on Node's command line is left as it is.
 */
export async function withTightHeap<Result>(
  batches: readonly Batch[],
  work: () => Promise<Result>,
): Promise<Result> {
  const files = batches.reduce((sum, { jobs }) => sum + jobs.length, 0);
  if (files < FEWEST_FILES || process.execArgv.some((flag) => flag.replaceAll("_", "-").startsWith(FLAG)))
    return work();
  setFlagsFromString(`${FLAG}=100`);
  try {
    return await work();
  } finally {
    setFlagsFromString(`${FLAG}=0`);
  }
}
