import { keyOf, type Selection } from "../common/selection.ts";
import { lazy, memoize } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";
import { matchingValues, narrow, type Chosen } from "../plan/select.ts";
import type { Archive, RulePlan } from "../plan/types.ts";

const NONE: readonly number[] = [];

export function selectionOf({ bound, choices }: Pick<Archive, "bound" | "choices">): Selection {
  const selection = bound.parameters.map(() => NONE);
  for (const { parameter, values } of choices) {
    selection[parameter.index] = values.length > 1 ? values.toSorted((a, b) => a - b) : values;
  }
  return selection;
}

export function withoutValue(selection: Selection, { index }: Parameter, value: number): Selection {
  return selection.with(
    index,
    selection[index]!.filter((candidate) => candidate !== value),
  );
}

export function choicesOf(selection: Selection, parameters: readonly Parameter[]): Chosen[] {
  return parameters.flatMap((parameter) =>
    selection[parameter.index]!.length > 0 ? [{ parameter, values: selection[parameter.index]! }] : [],
  );
}

const sizeOf = (parts: readonly (readonly Row[])[]): number =>
  parts.reduce((sum, { length }) => sum + length, 0);

/** Finds a rule's archives by their values. Only archives with pages are known, so no link can be dead. */
export class Links {
  constructor(readonly rulePlan: RulePlan) {}

  /**
   * Every archive by the key of its selection. Where two patterns spell the same values, the earlier pattern
   * wins.
   */
  readonly byKey = lazy(() => {
    const archives = new Map<string, Archive>();
    for (const archive of [...this.rulePlan.standIns, ...this.rulePlan.archives]) {
      const key = keyOf(selectionOf(archive));
      if (!archives.has(key)) archives.set(key, archive);
    }
    return archives;
  });

  find(selection: Selection): Archive | undefined {
    return this.byKey().get(keyOf(selection));
  }

  /** The rows that a selection has, whether or not it has a page. */
  rowsOf(selection: Selection): readonly Row[] {
    const rowsOfArchive = this.find(selection)?.rows;
    if (rowsOfArchive) return rowsOfArchive;
    const choices = choicesOf(selection, this.rulePlan.bound.parameters);
    // The search starts from the picked value with the fewest rows, so that few rows need to be tested.
    const [fewest = this.rulePlan.bound.rows] = choices
      .map(({ parameter, values }) => values.map((value) => this.#rowsByValue(parameter)[value]!))
      .sort((a, b) => sizeOf(a) - sizeOf(b))
      .slice(0, 1)
      .map((parts) => [...new Set(parts.flat())]);
    return choices.reduce((rows, _, position) => narrow(rows, choices.slice(0, position + 1)), fewest);
  }

  readonly #rowsByValue = memoize(({ index, values }: Parameter) => {
    const byValue = values.map((): Row[] => []);
    for (const row of this.rulePlan.bound.rows)
      for (const value of row.values[index]!) byValue[value]!.push(row);
    return byValue;
  });

  /**
   * Finds the archive with the same rows as a selection, by dropping values that match nothing. For
   * `blue,red` in a size that only red has, that is the archive of `red` in that size.
   */
  withSameRows(selection: Selection, rows: readonly Row[]): Archive | undefined {
    const choices = choicesOf(selection, this.rulePlan.bound.parameters);
    const reduced = [...selection];
    for (const choice of choices)
      if (choice.values.length > 1) reduced[choice.parameter.index] = matchingValues(choice, choices, rows);
    return rows.length > 0 ? this.find(reduced) : undefined;
  }

  /**
   * Finds the archive that results from removing one value. Removing the year of `<year>/<month>` removes the
   * month too.
   */
  dropping(archive: Archive, parameter: Parameter, value: number): Archive | undefined {
    const { rule, parameters } = archive.bound;
    const selection = withoutValue(selectionOf(archive), parameter, value);
    const exact = this.find(selection);
    if (exact) return exact;
    if (selection[parameter.index]!.length > 0) return this.withSameRows(selection, this.rowsOf(selection));
    const names = archive.segments
      .map((index) => rule.segments[index]!.slots.map(({ name }) => name))
      .find((namesInSegment) => namesInSegment.includes(parameter.name));
    return (
      names &&
      this.find(selection.map((values, index) => (names.includes(parameters[index]!.name) ? NONE : values)))
    );
  }
}
