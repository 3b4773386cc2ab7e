import { fault } from "../../problems.ts";
import { show } from "../../text.ts";

export interface Shard {
  readonly number: number;
  readonly count: number;
}

export function parseShard(written: string | undefined): Shard | undefined {
  if (written === undefined || written === "") return undefined;
  const [, number = 0, count = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(written.trim())?.map(Number) ?? [];
  if (number >= 1 && number <= count) return { number, count };
  throw fault(
    "The environment variable ROUTER_SHARD cannot be read.",
    `ROUTER_SHARD is ${show(written)}`,
    "Write this machine's number, a slash and the number of machines: 1/8 to 8/8.",
  );
}

/**
 * Assigns a URL to a shard by its FNV-1a hash. The high bits choose the shard, because the low bits mix
 * poorly.
 */
export function isInShard(url: string, { number, count }: Shard): boolean {
  let hash = 0x811c9dc5;
  for (let position = 0; position < url.length; position++)
    hash = Math.imul(hash ^ url.charCodeAt(position), 0x01000193);
  return Math.floor(((hash >>> 0) / 2 ** 32) * count) === number - 1;
}
