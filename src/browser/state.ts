import type { Selection } from "../common/selection.ts";
import { toList } from "../data.ts";
import type { IndexedParameter, IndexFile } from "./format.ts";

/** An inclusive range, such as `20..60`. Either end may be open. */
export type Bounds = readonly [min: number | undefined, max: number | undefined];

/** What a visitor has asked for, within a base. */
export interface State {
  readonly selection: Selection;
  /** The typed bounds of each parameter. A range parameter has either bounds or picked values, never both. */
  readonly bounds: readonly (Bounds | undefined)[];
  readonly query: string;
  readonly page: number;
  /** After "Load more", the first of the pages that are shown, as in `page=1..3`. `page` is then the last. */
  readonly firstPage?: number;
}

/** New texts for some keys of a fragment, such as `{ theme: ["city"], price: "20..60", q: null }`. */
export type Changes = Readonly<Record<string, string | number | readonly string[] | null>>;

/**
 * A state that was read from a URL, with the names and values that were ignored because they do not exist.
 */
export interface ReadState extends State {
  readonly dropped: readonly string[];
}

const LONGEST_QUERY = 200;
/**
 * A longer fragment is cut off, so that reading it cannot hang the page. No real state comes near this
 * length.
 */
const LONGEST_FRAGMENT = 8000;

/** Matches a plain slug, which needs no encoding or decoding. */
const PLAIN = /^[\w.-]*$/;

/**
 * Encodes a value for a fragment. Slashes and colons stay readable, and a lone surrogate is dropped because
 * it has no encoding.
 */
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

/** Returns the first page of a state, with the values of one parameter replaced. */
export function withValues(
  { selection, bounds, query }: State,
  parameterIndex: number,
  values: readonly number[],
): State {
  return {
    selection: selection.map((picked, index) => (index === parameterIndex ? values : picked)),
    bounds: bounds.map((typed, index) => (index === parameterIndex ? undefined : typed)),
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

/** Folds case, accents and the signs between words: "Café > Star Wars" and "cafe/star-wars" fold alike. */
export const folded = (text: string): string =>
  text
    .normalize("NFD")
    .replace(/[\u0300-\u036f\s_/>-]/g, "")
    .toLowerCase();

/** Finds the value that a text names: by its slug, an old name, its title, or a looser spelling of its slug. */
export function findValue(
  { values, otherNames, titles }: IndexedParameter,
  text: string,
): number | undefined {
  const exact = values.indexOf(text);
  if (exact >= 0) return exact;
  const lower = text.toLowerCase();
  const value = values.findIndex(
    (slug, candidate) => slug === lower || titles[candidate]!.toLowerCase() === lower,
  );
  const named = otherNames.find(([name]) => name === lower)?.[1] ?? value;
  // A text with a digit must match exactly, because ignoring its punctuation would make "1-5" the same as "15".
  const found = named >= 0 || /\d/.test(text) ? named : values.map(folded).indexOf(folded(text));
  return found >= 0 ? found : undefined;
}

/** Returns a fragment with some keys changed. It is that of page 1, unless `page` is among the changes. */
export function withChanges(fragment: string, changes: Changes): string {
  const kept = fragment.split("&").filter((pair) => !Object.hasOwn(changes, pair.split("=")[0]!));
  const added = Object.entries(changes).map(
    ([name, texts]) =>
      `${name}=${toList(texts ?? "")
        .map((text) => encode(String(text)))
        .join()}`,
  );
  return [...kept, "page=1", ...added].join("&");
}

/**
 * Reads a fragment such as `theme=city,star-wars&price=20..60&page=2`. Anything unknown goes into `dropped`.
 */
export function readFragment(fragment: string, { parameters, search }: IndexFile): ReadState {
  const picked = parameters.map(() => new Set<number>());
  const bounds = parameters.map((): Bounds | undefined => undefined);
  const dropped = new Set<string>();
  let [query, page, firstPage] = ["", 1, 1];
  for (const pair of fragment.slice(0, LONGEST_FRAGMENT).split("&")) {
    const [, name = "", written] = /^([^=]*)=([^]*)/.exec(pair) ?? [];
    // Newsletters add `utm_` keys to any link, so those are ignored without a message.
    if (!written || name.startsWith("utm_")) continue;
    const parameterIndex = parameters.findIndex((parameter) => parameter.name === name);
    const parameter = parameters[parameterIndex];
    if (name === "page") {
      const numbers = written.split("..").map((number) => Math.max(1, parseInt(number) || 1));
      [firstPage, page] = [numbers[0]!, numbers.at(-1)!];
    } else if (name === "q" && search)
      query = decode(written.replaceAll("+", " ")).trim().slice(0, LONGEST_QUERY);
    else if (!parameter) dropped.add(decode(pair));
    else {
      // Some apps percent-encode the commas of a link, so an unknown value is split again after decoding.
      const isBounds = parameter.range && written.includes("..");
      const texts = (isBounds ? [written] : written.split(",")).map(decode);
      for (const text of texts.flatMap((piece) =>
        !isBounds && findValue(parameter, piece) === undefined ? piece.split(",") : piece,
      )) {
        const value = findValue(parameter, text);
        const range = parameter.range && readBounds(text);
        if (value !== undefined && (parameter.match || picked[parameterIndex]!.size === 0))
          picked[parameterIndex]!.add(value);
        else if (range) bounds[parameterIndex] = (range[0] ?? range[1]) === undefined ? undefined : range;
        else if (text && !picked[parameterIndex]!.has(value!)) dropped.add(text);
      }
    }
  }
  const selection = picked.map((values, parameterIndex) =>
    bounds[parameterIndex] ? [] : [...values].sort((a, b) => a - b),
  );
  return { selection, bounds, query, page, firstPage, dropped: [...dropped] };
}

/** Sorts values by their text, which is the order in which a page's URL lists them. */
export function inUrlOrder(
  { values: texts }: IndexedParameter,
  values: readonly number[],
): readonly number[] {
  const isInOrder = values.every(
    (value, position) => position === 0 || texts[values[position - 1]!]! < texts[value]!,
  );
  return isInOrder ? values : values.toSorted((a, b) => (texts[a]! < texts[b]! ? -1 : 1));
}
