import type { Content } from "../../content/content.ts";
import { addTo } from "../../data.ts";
import { show } from "../../text.ts";
import type { Declaration } from "./declarations.ts";

/** Maps the slug of each alias to its term. An alias that could also mean another term is left out. */
export function resolveAliases<Item extends { readonly declaration: Declaration }>(
  items: readonly Item[],
  content: Content,
  shouldWarn: boolean,
): Map<string, Item> {
  const claims = new Map<string, Item[]>();
  for (const item of items)
    for (const slug of new Set(item.declaration.aliases.map(content.slugify)))
      if (slug !== item.declaration.slug) addTo(claims, slug, item);
  const bySlug = new Map(claims.size > 0 ? items.map((item) => [item.declaration.slug, item]) : []);

  const resolved = new Map<string, Item>();
  for (const [slug, claimants] of claims) {
    const owner = bySlug.get(slug);
    if (!owner && claimants.length === 1) resolved.set(slug, claimants[0]!);
    else if (shouldWarn) {
      const files = claimants.map(({ declaration }) => declaration.file).join(" and ");
      warnOfUnclearAlias(
        `${files}: ${show(slug)}${owner ? ` is the slug of ${owner.declaration.file}` : ""}`,
        content,
      );
    }
  }
  return resolved;
}

export function warnOfUnclearAlias(place: string, { problems }: Content): void {
  problems.warn(
    "unclear-alias",
    "An alias could mean more than one term, so it was ignored.",
    place,
    "Keep it on one term only. To merge two terms, remove the old one and give its slug to the other as an alias.",
  );
}
