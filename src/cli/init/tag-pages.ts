import type { Site } from "../../content/site.ts";
import { builtInSlug } from "../../content/names/slug.ts";
import { addTo, toList } from "../../data.ts";
import { ruleSource } from "./config-source.ts";
import { PER_PAGE } from "./draft-rule.ts";

/** How to replace a template that writes a page for each tag, at the same URLs. Undefined if the site has none. */
export function takeOverAdvice(site: Site, layout: string | undefined): string | undefined {
  const tags = [
    ...new Set(site.items.flatMap(({ data }) => toList<unknown>(data.tags ?? undefined).map(String))),
  ];
  const urlsByFile = new Map<string, string[]>();
  for (const [url, file] of site.ownPages) addTo(urlsByFile, file, url);

  for (const [file, urls] of urlsByFile) {
    const [, folder = "", , suffix] = /^\/(.*\/)?([^/]+?)(\/|\.html)$/.exec(urls.at(-1)!) ?? [];
    if (urls.length < 2 || suffix === undefined) continue;
    const own = new Set(urls);
    const withPage = (slugify: (tag: string) => unknown): string[] =>
      tags.filter((tag) => own.has(`/${folder}${String(slugify(tag))}${suffix}`));
    const [builtIn, eleventys] = [withPage(builtInSlug), withPage(site.slugify)];
    const needsEleventys = eleventys.length > builtIn.length;
    const listed = needsEleventys ? eleventys : builtIn;
    if (listed.length * 2 <= urls.length) continue;

    const exclude = tags.filter((tag) => !listed.includes(tag));
    const rule = {
      name: "tags",
      criteria: { tag: { type: "tag", exclude: exclude.length > 0 ? exclude : undefined } },
      suffix: suffix === "/" ? undefined : suffix,
      perPage: PER_PAGE,
      layout,
    };
    return [
      `${file} writes the site's tag pages. To have the router write them at the same URLs, with numbered pages and facets,`,
      `delete that file and add this to "rules"${needsEleventys ? ', with slugify: "eleventy" beside "rules"' : ""}:\n`,
      ...ruleSource(`${folder}<tag:{slug}>`, rule).map((line) => `  ${line}`),
    ].join("\n");
  }
  return undefined;
}
