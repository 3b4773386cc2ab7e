import type { Name } from "../../config/option-values.ts";
import type { Entry } from "../../content/entry.ts";
import { placeOf } from "../../content/origin.ts";
import { toList } from "../../data.ts";
import { readNames, type Mention } from "../../terms/mentions.ts";
import { fileByName, type Vocabulary } from "../../terms/open/file-by-name.ts";
import { printable } from "../../terms/variables.ts";
import { inAnyLanguage, type Value } from "../../terms/value.ts";
import { nearestHint, show } from "../../text.ts";
import type { Filter, FilterContext } from "../filter.ts";

export const fieldFilter: Filter<"field"> = (entries, context) => {
  const { criterion, content } = context;
  const { handle } = criterion;
  const inputDescription = `a value under ${show(handle)}`;
  const options = { separator: criterion.separator ?? false } as const;
  // The notice about a missing `separator` is skipped if the filter has `options`, because the unknown-option warning
  // covers that case.
  const mayLackSeparator = criterion.plural && criterion.separator === undefined && !criterion.options;
  const namesOf: Vocabulary["namesOf"] = (entry, add) =>
    readNames(entry, [handle], context, options, (mention) => {
      if (mayLackSeparator) warnIfSeveral(mention, entry, context);
      add(mention);
    });

  if (!criterion.options) {
    return fileByName(entries, content, {
      inputDescription,
      namesOf,
      toValue: ({ slug, name, mention }) => {
        const raw = mention?.raw;
        const value = typeof raw === "number" || typeof raw === "boolean" ? raw : name;
        return { ...fieldValue(slug, value, name), bare: bareKindOf(name, criterion.name) };
      },
    });
  }

  const bySlug = new Map<string, Value>();
  const byLabel = new Map<string, Value>();
  for (const [index, option] of criterion.options.entries()) {
    const { value, label = String(value) } = option;
    const slug = content.slugify(String(value));
    if (bySlug.has(slug)) {
      content.problems.error(
        "Two options of a field have the same slug.",
        `${String(criterion.path.at("options", index))}: ${show(value)} → ${slug}`,
        "Remove one, or change its value.",
      );
    }
    bySlug.set(slug, {
      ...fieldValue(slug, value, label),
      isDeclared: true,
      bare: option.label === undefined ? bareKindOf(label, criterion.name) : undefined,
    });
    byLabel.set(content.slugify(label), bySlug.get(slug)!);
  }
  const find = (wanted: string | Date): readonly Value[] => {
    const slug = content.slugify(String(wanted));
    return toList(bySlug.get(slug) ?? byLabel.get(slug));
  };
  const excluded = new Set(criterion.exclude?.map((name) => content.slugify(String(name))));

  const byEntry = entries.map((entry) => {
    const values: Value[] = [];
    namesOf(entry, ({ name, written = name, slug = name, key }) => {
      const [value] = [written, slug, name].flatMap(find);
      if (value) values.push(value);
      else if (!excluded.has(content.slugify(name))) {
        content.problems.warn(
          "unknown-option",
          "A value is not among the options of its field, so it has no page.",
          placeOf(entry, key, name) + nearestHint(name, bySlug.keys()),
          `Correct it, or add it to "options" or "exclude" at ${String(criterion.path)}.`,
        );
      }
    });
    return values;
  });
  return {
    values: [...bySlug.values()],
    byEntry,
    find,
    inputDescription,
    named: (slug, name) => fieldValue(slug, name, name),
  };
};

/** Warns of a text such as "Blue, Red", which a `field` filter reads as one value. The comma of "1,000" is no separator. */
function warnIfSeveral(
  { name, key, isLone }: Mention,
  entry: Entry,
  { criterion, content }: FilterContext,
): void {
  const separator = isLone && /(?<!\d),|,(?!\d)|[;|]/.exec(name)?.[0];
  if (!separator) return;
  content.problems.warn(
    "unsplit-name",
    "A text looks like several values, but was read as one.",
    placeOf(entry, key, name),
    `To split such texts, set separator: ${show(separator)} at ${String(criterion.path)}. If each is one value, set separator: false.`,
  );
}

function fieldValue(slug: string, value: Name, label: string): Value {
  return inAnyLanguage([slug], label, printable({ value, label, title: label }));
}

/**
 * Decides whether a title needs its facet's heading to be understood. Returns a boolean for "true", "yes",
 * "false" and "no", and "number" for a number such as "3". Returns undefined for a title that is clear alone,
 * which includes "2015" in a parameter named like "year".
 */
function bareKindOf(title: string, parameterName: string): Value["bare"] {
  if (/^(true|yes|false|no)$/i.test(title)) return /^[ty]/i.test(title);
  const isNumber = /^-?[\d.,]+$/.test(title);
  if (!isNumber) return undefined;
  const isYear = /year/i.test(parameterName) && title.length === 4;
  return isYear ? undefined : "number";
}
