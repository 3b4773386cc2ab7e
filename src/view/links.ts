import { lazy } from "../data.ts";
import type { Parameter } from "../filters/parameter.ts";
import type { Archive, RulePlan } from "../plan/types.ts";

/** For each parameter of a rule, the chosen values in rising order. Empty when it is inactive. */
export type Selection = (readonly number[])[];

const NONE: readonly number[] = [];

export function selectionOf({ bound, choices }: Pick<Archive, "bound" | "choices">): Selection {
  const selection = bound.parameters.map(() => NONE);
  for (const { parameter, values } of choices) {
    selection[parameter.index] = values.length > 1 ? values.toSorted((a, b) => a - b) : values;
  }
  return selection;
}

export function keyOf(selection: Selection): string {
  let key = "";
  for (const values of selection) key += values.length === 1 ? `${values[0]}/` : `${values.join()}/`;
  return key;
}

export function withoutValue(selection: Selection, { index }: Parameter, value: number): Selection {
  return selection.with(
    index,
    selection[index]!.filter((other) => other !== value),
  );
}

/** Finds a rule's archives by their values. Only archives with pages are known, so no link can be dead. */
export class Links {
  constructor(readonly rulePlan: RulePlan) {}

  /** Where two patterns spell the same values, the earlier one is linked to. */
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

  /** The archive without a value. Without its year, `<year>/<month>` loses its month as well. */
  dropping(archive: Archive, parameter: Parameter, value: number): Archive | undefined {
    const { rule, parameters } = archive.bound;
    const selection = withoutValue(selectionOf(archive), parameter, value);
    const exact = this.find(selection);
    if (exact || selection[parameter.index]!.length > 0) return exact;
    const names = archive.segments
      .map((index) => rule.segments[index]!.slots.map(({ name }) => name))
      .find((own) => own.includes(parameter.name));
    return (
      names &&
      this.find(selection.map((values, index) => (names.includes(parameters[index]!.name) ? NONE : values)))
    );
  }
}
