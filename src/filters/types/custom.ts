import { isBlank } from "../../content/fields.ts";
import { isPlainObject, toList } from "../../data.ts";
import { callSiteFunction, fault } from "../../problems.ts";
import { fileByName } from "../../terms/open/file-by-name.ts";
import { printable } from "../../terms/variables.ts";
import { inAnyLanguage } from "../../terms/value.ts";
import { show } from "../../text.ts";
import type { Filter } from "../filter.ts";

/** Runs a filter type that the site has made with `defineFilter`. */
export const customFilter: Filter<"custom"> = (entries, { criterion, content }) => {
  const { typeName, definition, options } = criterion;
  const place = String(content.config.path.at("filters", typeName));
  const key = `the ${show(typeName)} filter`;
  return fileByName(entries, content, {
    inputDescription: `a value from ${key}`,
    namesOf(entry, add) {
      const result: unknown = callSiteFunction(place, entry.file, () =>
        definition.values(entry.item, options),
      );
      if (result instanceof Promise) {
        result.catch(() => {});
        throw fault(
          "A filter returned a promise.",
          place,
          'Make "values" synchronous: load what it needs in the config.',
        );
      }
      for (const raw of toList(result).filter((value) => !isBlank(value))) {
        const hasSlug = isPlainObject(raw) && !isBlank(raw.slug);
        const slug = hasSlug ? content.names.read(raw.slug, entry, key) : undefined;
        const name = content.names.read(hasSlug ? (raw.title ?? raw.slug) : raw, entry, key) ?? slug;
        if (name !== undefined)
          add({ name: hasSlug ? name : content.names.unwrap(name, entry), key, raw, slug });
      }
    },
    toValue: ({ slug, name: title }) => inAnyLanguage([slug], title, printable({ slug, title })),
    partingFix: "return { slug, title } from the filter",
  });
};
