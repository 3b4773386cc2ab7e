import { setFlagsFromString } from "node:v8";
import type { Batch } from "../render/batch.ts";

const FLAG = "--heap-growing-percent";
/** With fewer files than this the heap stays small anyway, and extra garbage collection only costs time. */
const FEWEST_FILES = 10_000;

/**
 * Runs `work` with more frequent garbage collection. V8 normally lets the heap grow to four times the live
 * data, and this lowers that to twice for a large plan. A setting on Node's command line takes precedence.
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
