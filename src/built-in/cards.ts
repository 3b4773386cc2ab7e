import { formatAmount, joinTitle, rangeTitle } from "../common/titles.ts";
import { fillIn } from "../common/words.ts";
import { isDateCriterion } from "../config/criteria.ts";
import type { Rule } from "../config/rule.ts";
import type { Content } from "../content/content.ts";
import { isoDay, spanTitle } from "../content/dates/day.ts";
import { spansOf } from "../content/dates/spans.ts";
import type { Entry } from "../content/entry.ts";
import { toList } from "../data.ts";
import type { Row } from "../filters/bind.ts";
import type { Parameter } from "../filters/parameter.ts";
import type { CollectionItem } from "../types.ts";
import type { RuleView } from "../view/rule-view.ts";
import type { Wording } from "../view/titles.ts";
import { pictureOf } from "./picture.ts";
import type { Prefixers } from "./prefixers.ts";

/**
 * What the built-in template prints for one entry. A missing value is `false`, so that a site's
 * `throwOnUndefined` does not stop at it.
 */
export interface Card {
  readonly entry: CollectionItem;
  readonly title: string;
  readonly href: string | false;
  readonly description: string | false;
  readonly date: { readonly iso: string; readonly title: string } | false;
  /** The entry's amount for each range filter that has a `format`, such as "$9.50" or "$8–$60". */
  readonly amounts: string | false;
  readonly image: { readonly src: string; readonly alt: string } | false;
}

const MOST_DATES = 3;

export function cardOf(
  row: Row,
  view: RuleView,
  language: string | undefined,
  content: Content,
  { toHref, toSrc }: Prefixers,
): Card {
  const { entry } = row;
  const { rule } = view;
  const wording = view.wordingIn(language);
  const picture = rule.image === undefined ? undefined : pictureOf(entry, rule.image, content);
  return {
    entry: entry.templateItem,
    title: entry.title,
    href: entry.link ? toHref(entry.link) : false,
    description: entry.description ?? false,
    date: dateOf(row, rule, content, wording.locale),
    amounts:
      joinTitle(
        view.rulePlan.bound.parameters.map((parameter) => amountOf(entry, parameter, rule, wording)),
      ) || false,
    image: picture ? { src: toSrc(picture.url), alt: picture.alt } : false,
  };
}

/** The date on a card: the days that the rule's date filter reads, or else the post date. */
function dateOf({ entry, posted }: Row, { criteria }: Rule, content: Content, locale: string): Card["date"] {
  const { field, until } = [...criteria.values()].find(isDateCriterion) ?? {};
  const filed = (field ?? until) ? spansOf(entry, toList(field ?? "postDate"), until, content) : [];
  const spans = filed.length > 0 ? filed : toList(posted).map((day) => ({ first: day, last: day }));
  const titles = spans.slice(0, MOST_DATES).map((span) => spanTitle(span.first, span.last, locale));
  return (
    spans.length > 0 && {
      iso: isoDay(spans[0]!.first),
      title: titles.join(" · ") + (spans.length > MOST_DATES ? " …" : ""),
    }
  );
}

function amountOf(
  entry: Entry,
  { name, amountsOf, values }: Parameter,
  { criteria }: Rule,
  wording: Wording,
): string {
  const criterion = criteria.get(name);
  if (criterion?.type !== "range" || !criterion.format) return "";
  const amounts = amountsOf?.(entry).flat() ?? [];
  if (amounts.length === 0) return "";
  const [min, max] = [Math.min(...amounts), Math.max(...amounts)];
  const title =
    min === max
      ? formatAmount(min, wording.locale, criterion.format)
      : rangeTitle(min, max, wording.locale, criterion.format);
  return values[0]?.bare ? fillIn(wording.words.labelled, { label: wording.headingOf(name), title }) : title;
}
