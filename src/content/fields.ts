import { addTo, isList, isPlainObject, memoize, type Data } from "../data.ts";

/** `Travel_Styles`, `travel-styles` and `travelStyles` are one key. `_key` is a record's place in its source, and not `key`. */
export function foldKey(key: string): string {
  return key === "_key" ? key : key.toLowerCase().replace(/[-_\s]/g, "");
}

export type Visitor = (value: unknown, key: string) => void;

/** Reads front matter by key, however the key is spelled. */
export class Fields {
  /** Folded key → the ways in which this site spells it. */
  readonly #spellings = new Map<string, string[]>();
  readonly #seen = new Set<string>();
  readonly #fold = memoize(foldKey);
  readonly #parse = memoize((path: string) => {
    const steps = path.split(".");
    return { steps, first: foldKey(steps[0]!) };
  });

  /** Must see each record before it is read. */
  learn(data: Data): void {
    for (const key in data) {
      if (this.#seen.has(key)) continue;
      this.#seen.add(key);
      addTo(this.#spellings, this.#fold(key), key);
    }
  }

  get keys(): Iterable<string> {
    return this.#seen;
  }

  /** Whether any entry has a top-level key. */
  knows(key: string): boolean {
    return this.#spellings.has(this.#fold(key));
  }

  /** The value of a top-level key. Blank counts as missing. */
  get(data: Data, key: string): unknown {
    const spellings = this.#spellings.get(this.#fold(key));
    if (!spellings) return undefined;
    const exact = own(data, key);
    if (exact !== undefined) return exact;
    for (const spelling of spellings) {
      const value = own(data, spelling);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  /** Visits each value at a dotted path, through lists of blocks, and each item of a list there. Blanks are skipped. */
  each(data: Data, path: string, visit: Visitor): void {
    const flatten: Visitor = (value, key) => {
      if (isList(value)) for (const item of value) flatten(item, key);
      else if (!isBlank(value)) visit(value, key);
    };
    this.eachWhole(data, path, flatten);
  }

  /** The same, but a list at the end of the path is one value. */
  eachWhole(data: Data, path: string, visit: Visitor): void {
    const { steps, first } = this.#parse(path);
    this.#spellings.get(first)?.forEach((key) => this.#descend(own(data, key), steps, 1, key, visit));
    if (steps.length === 1) return;
    // A spreadsheet's heading can have a dot of its own, as in "No. of pieces".
    this.#spellings.get(this.#fold(path))?.forEach((key) => this.#descend(own(data, key), [], 0, key, visit));
  }

  all(data: Data, path: string): unknown[] {
    const values: unknown[] = [];
    this.each(data, path, (value) => values.push(value));
    return values;
  }

  #descend(value: unknown, steps: string[], depth: number, key: string, visit: Visitor): void {
    if (isBlank(value)) return;
    if (depth === steps.length) {
      visit(value, key);
    } else if (isList(value) && steps[depth] === "plain_text") {
      // Notion cuts one text into pieces where its style changes.
      const text = value.map((piece) => (isPlainObject(piece) ? piece.plain_text : "")).join("");
      this.#descend(text, steps, depth + 1, `${key}.plain_text`, visit);
    } else if (isList(value)) {
      for (const item of value) this.#descend(item, steps, depth, key, visit);
    } else if (isPlainObject(value)) {
      const wanted = this.#fold(steps[depth]!);
      for (const inner of Object.keys(value)) {
        if (this.#fold(inner) === wanted)
          this.#descend(value[inner], steps, depth + 1, `${key}.${inner}`, visit);
      }
    }
  }
}

function own(data: Data, key: string): unknown {
  const value = data[key];
  return isBlank(value) || !Object.hasOwn(data, key) ? undefined : value;
}

export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === "string" && value.trim() === "");
}
