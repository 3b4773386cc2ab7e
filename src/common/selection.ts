/** For each parameter of a rule, the chosen values in rising order. Empty when it is inactive. */
export type Selection = (readonly number[])[];

export function keyOf(selection: Selection): string {
  let key = "";
  for (const values of selection) key += values.length === 1 ? `${values[0]}/` : `${values.join()}/`;
  return key;
}
