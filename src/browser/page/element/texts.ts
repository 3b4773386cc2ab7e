// The placeholders of `data-router-text`, and the conditions of `data-router-when`.
import { fillIn, pluralCategory } from "../../../common/words.ts";
import type { Result } from "../../live-index.ts";

/**
 * The values that `data-router-text` can print and `data-router-when` can test, by name, such as `{ total: 44, empty:
 * false }`. The whole list has a scope, and so can an element that stands for one facet value, chip or page link.
 */
export type Scope = Partial<Record<string, string | number | boolean>>;

/** Returns the placeholders and conditions of a whole list, such as {total} and "empty". */
export function pageScopeOf({ answer, state, entries, edition: { file } }: Result): Scope {
  const { total, active } = answer;
  const first = total && (state.firstPage - 1) * file.perPage + 1;
  return {
    ...Object.fromEntries(active.map(({ name }) => [`has-${name}`, true])),
    title: answer.title,
    query: answer.query,
    corrected: answer.corrected ?? "",
    total,
    page: state.page,
    pages: answer.pagination.count,
    first,
    last: total && first + entries.length - 1,
    empty: !total,
    results: total > 0,
    filtered: active.length > file.base.active.length,
  };
}

/** Fills in an element's text, in the plural form that its first number asks for. */
export function showText(target: HTMLElement, scope: Scope, { edition: { file } }: Result): void {
  const text = target.dataset.routerText!;
  const number = scope[/\{(total|pages?|first|last|matches)\}/.exec(text)?.[1] ?? ""];
  const form =
    typeof number === "number" &&
    target.getAttribute(`data-router-text-${pluralCategory(number, file.locale)}`);
  const filled = fillIn(form || text, scope as Record<string, string>);
  if (target.textContent !== filled) target.textContent = filled;
}
