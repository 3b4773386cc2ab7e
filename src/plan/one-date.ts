import { overlap } from "../content/dates/spans.ts";
import type { Row } from "../filters/bind.ts";
import type { Choice } from "./types.ts";

/**
 * Date parameters that read one key describe one date. Of the rows that have the last choice, this keeps those where
 * it agrees with the earlier ones: an entry of December 2019 and February 2020 is not in February 2019.
 */
export function withOneDate(choices: readonly Choice[], rows: readonly Row[]): readonly Row[] {
  const keys = choices.at(-1)!.parameter.dating?.keys;
  if (!keys) return rows;
  const linked = choices.filter(({ parameter }) => parameter.dating?.keys.some((key) => keys.includes(key)));
  if (linked.length < 2 || !linked.some(({ parameter }) => parameter.dating!.hasSeveralDays)) return rows;
  return rows.filter(
    ({ entry }) =>
      linked
        .map(({ parameter, values }) => parameter.dating!.daysIn(parameter.values[values[0]!]!, entry))
        .reduce(overlap).length > 0,
  );
}
