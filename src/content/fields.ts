import { addTo, isList, isPlainObject, memoize, type Data } from "../data.ts";

/**
 * Normalizes a key, so that `Travel_Styles`, `travel-styles` and `travelStyles` are equal. `_key`, which
 * holds a record's key in its source, stays distinct from `key`.
 */
export function foldKey(key: string): string {
  return key === "_key" ? key : key.toLowerCase().replace(/[-_\s]/g, "");
}

/** Receives a value, and the dotted path to it as the data spells that path. */
export type Visitor = (value: unknown, key: string) => void;

/** Reads front matter by key, however the key is spelled. */
export class Fields {
  /** Maps each folded key to the spellings of it that the site uses. */
  readonly #spellings = new Map<string, string[]>();
  readonly #seenKeys = new Set<string>();
  readonly #fold = memoize(foldKey);
  readonly #parsePath = memoize((path: string) => {
    const steps = path.split(".");
    return { steps, foldedFirstStep: foldKey(steps[0]!) };
  });

  /** Registers how an object spells its top-level keys. Call this before reading the object. */
  learn(data: Data): void {
    for (const key in data) {
      if (this.#seenKeys.has(key)) continue;
      this.#seenKeys.add(key);
      addTo(this.#spellings, this.#fold(key), key);
    }
  }

  get keys(): Iterable<string> {
    return this.#seenKeys;
  }

  /**
   * Returns a copy of `keys` to merge over `data`, in which any other spelling of those keys that `data` has is set
   * to undefined. For the data `{ Price: 5 }`, the keys `{ price: 4 }` give `{ Price: undefined, price: 4 }`, so that
   * the new value replaces the old one.
   */
  replacing(data: Data, keys: Data): Data {
    const cleared: Data = {};
    for (const key in keys)
      for (const spelling of this.#spellings.get(this.#fold(key)) ?? [])
        if (spelling !== key && spelling in data) cleared[spelling] = undefined;
    return Object.assign(cleared, keys);
  }

  /** Whether any entry has this top-level key, in any spelling. */
  knows(key: string): boolean {
    return this.#spellings.has(this.#fold(key));
  }

  /**
   * The value of a top-level key in any spelling, with the exact one preferred. A blank value counts as
   * missing.
   */
  get(data: Data, key: string): unknown {
    const spellings = this.#spellings.get(this.#fold(key));
    if (!spellings) return undefined;
    const exact = ownValue(data, key);
    if (exact !== undefined) return exact;
    for (const spelling of spellings) {
      const value = ownValue(data, spelling);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  /**
   * Visits each value at a dotted path such as `authors.name`. Lists along the path and at its end are
   * flattened, and blank values are skipped.
   */
  each(data: Data, path: string, visit: Visitor): void {
    const flatten: Visitor = (value, key) => {
      if (isList(value)) for (const item of value) flatten(item, key);
      else if (!isBlank(value)) visit(value, key);
    };
    this.eachUnflattened(data, path, flatten);
  }

  /**
   * Visits each value at a dotted path. Unlike in `each`, a list at the end of the path counts as one value.
   */
  eachUnflattened(data: Data, path: string, visit: Visitor): void {
    const { steps, foldedFirstStep } = this.#parsePath(path);
    this.#spellings
      .get(foldedFirstStep)
      ?.forEach((key) => this.#descend(ownValue(data, key), steps, 1, key, visit));
    if (steps.length === 1) return;
    // The whole path is also tried as one key, because a spreadsheet's heading can have a dot: "No. of
    // pieces".
    this.#spellings
      .get(this.#fold(path))
      ?.forEach((key) => this.#descend(ownValue(data, key), [], 0, key, visit));
  }

  /** The values at a dotted path, as a flat list without blanks. */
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
      // Notion splits a text into pieces wherever its style changes, so the pieces are joined again.
      const text = value.map((piece) => (isPlainObject(piece) ? piece.plain_text : "")).join("");
      this.#descend(text, steps, depth + 1, `${key}.plain_text`, visit);
    } else if (isList(value)) {
      for (const item of value) this.#descend(item, steps, depth, key, visit);
    } else if (isPlainObject(value)) {
      const wanted = this.#fold(steps[depth]!);
      for (const innerKey of Object.keys(value)) {
        if (this.#fold(innerKey) === wanted)
          this.#descend(value[innerKey], steps, depth + 1, `${key}.${innerKey}`, visit);
      }
    }
  }
}

function ownValue(data: Data, key: string): unknown {
  const value = data[key];
  return isBlank(value) || !Object.hasOwn(data, key) ? undefined : value;
}

export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === "string" && value.trim() === "");
}
