import type { Selection } from "../common/selection.ts";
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
/** Far more than any real state, and little enough to read at once. */
const LONGEST_FRAGMENT = 8000;

/** Most texts are plain slugs, and need none of the slower steps. */
const PLAIN = /^[\w.-]*$/;

/** Slashes and colons are safe in a fragment, and easier to read. A lone surrogate has no encoding. */
export function encode(text: string): string {
  return PLAIN.test(text)
    ? text
    : encodeURIComponent(text.replace(/\p{Cs}/gu, "")).replace(/%2F|%3A/g, decodeURIComponent);
}

export function decode(text: string): string {
  try {
    return PLAIN.test(text) ? text : decodeURIComponent(text).normalize();
  } catch {
    return text;
  }
}

/** The first page of a state with other values for one parameter. */
export function withValues(
  { selection, bounds, query }: State,
  at: number,
  values: readonly number[],
): State {
  return {
    selection: selection.map((own, index) => (index === at ? values : own)),
    bounds: bounds.map((own, index) => (index === at ? undefined : own)),
    query,
    page: 1,
  };
}

export const boundsText = ([min, max]: Bounds): string => `${min ?? ""}..${max ?? ""}`;

function readBounds(text: string): Bounds | undefined {
  const numbers = text.split("..").map((part) => (part.trim() ? Number(part) : undefined));
  const [min, max] = numbers;
  if (numbers.length !== 2 || !numbers.every((number) => Number.isFinite(number ?? 0))) return undefined;
  return min !== undefined && max !== undefined && min > max ? [max, min] : [min, max];
}

function findValue({ values, otherNames, titles }: IndexedParameter, text: string): number | undefined {
  const exact = values.indexOf(text);
  if (exact >= 0) return exact;
  const lower = text.toLowerCase();
  const value = values.findIndex((own, at) => own === lower || titles[at]!.toLowerCase() === lower);
  return otherNames.find(([name]) => name === lower)?.[1] ?? (value >= 0 ? value : undefined);
}

/** Reads a fragment such as `theme=city,star-wars&price=20..60&page=2`. Nothing in it is an error. */
export function readFragment(fragment: string, { parameters, search }: IndexFile): ReadState {
  const picked = parameters.map(() => new Set<number>());
  const bounds = parameters.map((): Bounds | undefined => undefined);
  const dropped = new Set<string>();
  let [query, page] = ["", 1];
  for (const pair of fragment.slice(0, LONGEST_FRAGMENT).split("&")) {
    const [, name = "", written] = /^([^=]*)=([^]*)/.exec(pair) ?? [];
    // Newsletters add these to any link.
    if (!written || name.startsWith("utm_")) continue;
    const at = parameters.findIndex((parameter) => parameter.name === name);
    const parameter = parameters[at];
    if (name === "page") page = Math.max(1, parseInt(written) || 1);
    else if (name === "q" && search)
      query = decode(written.replaceAll("+", " ")).trim().slice(0, LONGEST_QUERY);
    else if (!parameter) dropped.add(decode(pair));
    else {
      // Some apps encode the commas of a link.
      const isBounds = parameter.range && written.includes("..");
      const texts = (isBounds ? [written] : written.split(",")).map(decode);
      for (const text of texts.flatMap((own) =>
        !isBounds && findValue(parameter, own) === undefined ? own.split(",") : own,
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
  const isInOrder = values.every((value, at) => at === 0 || texts[values[at - 1]!]! < texts[value]!);
  return isInOrder ? values : values.toSorted((a, b) => (texts[a]! < texts[b]! ? -1 : 1));
}
