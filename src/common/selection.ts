/**
 * The picked values of each parameter of a rule, in ascending order. A parameter that is not in use has an
 * empty list.
 */
export type Selection = (readonly number[])[];

export function keyOf(selection: Selection): string {
  let key = "";
  for (const values of selection) key += values.length === 1 ? `${values[0]}/` : `${values.join()}/`;
  return key;
}

export function selectionOfKey(key: string): Selection {
  return key
    .split("/")
    .slice(0, -1)
    .map((values) => (values ? values.split(",").map(Number) : []));
}
