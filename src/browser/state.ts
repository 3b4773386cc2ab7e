import type { Selection } from "../common/selection.ts";
import { getOrCreate } from "../data.ts";
import type { IndexedParameter, IndexFile } from "./format.ts";

/** The least and the most of a range, both counted. */
export type Bounds = readonly [min: number | undefined, max: number | undefined];

/** What a visitor has asked for, within a base. */
export interface State {
  readonly selection: Selection;
  /** For each parameter. A range has either bounds or values. */
  readonly bounds: readonly (Bounds | undefined)[];
  readonly query: string;
  readonly page: number;
}

/** A state, with what its fragment named that does not exist. */
export interface ReadState extends State {
  readonly dropped: readonly string[];
}

const LONGEST_QUERY = 200;

/** Slashes and colons are safe in a fragment, and easier to read. A lone surrogate has no encoding. */
export const encode = (text: string): string =>
  encodeURIComponent(text.replace(/\p{Cs}/gu, "")).replace(/%2F|%3A/g, decodeURIComponent);

export function decode(text: string): string {
  try {
    return decodeURIComponent(text).normalize();
  } catch {
    return text;
  }
}

export const boundsText = ([min, max]: Bounds): string => `${min ?? ""}..${max ?? ""}`;

function readBounds(text: string): Bounds | undefined {
  const numbers = text.split("..").map((part) => (part.trim() ? Number(part) : undefined));
  const [min, max] = numbers;
  if (numbers.length !== 2 || !numbers.every((number) => Number.isFinite(number ?? 0))) return undefined;
  return min !== undefined && max !== undefined && min > max ? [max, min] : [min, max];
}

const valuesByName = new WeakMap<IndexedParameter, Map<string, number>>();

function findValue(parameter: IndexedParameter, text: string): number | undefined {
  const names = getOrCreate(
    valuesByName,
    parameter,
    ({ values, otherNames }) =>
      new Map([...otherNames, ...values.map((own, value) => [own, value] as const)]),
  );
  return names.get(text) ?? names.get(text.toLowerCase());
}

/** Reads a fragment such as `theme=city,star-wars&price=20..60&page=2`. Nothing in it is an error. */
export function readFragment(fragment: string, { parameters, search }: IndexFile): ReadState {
  const picked = parameters.map(() => new Set<number>());
  const bounds = parameters.map((): Bounds | undefined => undefined);
  const dropped = new Set<string>();
  let [query, page] = ["", 1];
  for (const pair of fragment.split("&")) {
    const [, name = "", written] = /^([^=]*)=([^]*)/.exec(pair) ?? [];
    if (!written) continue;
    const at = parameters.findIndex((parameter) => parameter.name === name);
    const parameter = parameters[at];
    if (name === "page") page = Math.max(1, parseInt(written) || 1);
    else if (name === "q" && search)
      query = decode(written.replaceAll("+", " ")).trim().slice(0, LONGEST_QUERY);
    else if (!parameter) dropped.add(decode(pair));
    else {
      // Some apps encode the commas of a link.
      const texts = written.split(",").map(decode);
      for (const text of texts.flatMap((own) =>
        findValue(parameter, own) === undefined ? own.split(",") : own,
      )) {
        const value = findValue(parameter, text);
        const range = parameter.range && readBounds(text);
        if (value !== undefined && (parameter.match || picked[at]!.size === 0)) picked[at]!.add(value);
        else if (range) bounds[at] = (range[0] ?? range[1]) === undefined ? undefined : range;
        else if (text && !picked[at]!.has(value!)) dropped.add(text);
      }
    }
  }
  const selection = picked.map((values, at) => (bounds[at] ? [] : [...values].sort((a, b) => a - b)));
  return { selection, bounds, query, page, dropped: [...dropped] };
}

/** Some values in the order that a page's URL has them. */
export function inUrlOrder(
  { values: texts }: IndexedParameter,
  values: readonly number[],
): readonly number[] {
  return values.length > 1 ? values.toSorted((a, b) => (texts[a]! < texts[b]! ? -1 : 1)) : values;
}
