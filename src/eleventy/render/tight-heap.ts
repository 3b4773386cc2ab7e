import { setFlagsFromString } from "node:v8";

const FLAG = "--heap-growing-percent";

/**
 * V8 lets the heap grow to four times what is in use before it collects, and rendering makes little but garbage.
 * This has it collect at twice, for as long as `work` runs. A setting on Node's command line is left as it is.
 */
export async function withTightHeap<Result>(work: () => Promise<Result>): Promise<Result> {
  if (process.execArgv.some((flag) => flag.replaceAll("_", "-").startsWith(FLAG))) return work();
  setFlagsFromString(`${FLAG}=100`);
  try {
    return await work();
  } finally {
    setFlagsFromString(`${FLAG}=0`);
  }
}
