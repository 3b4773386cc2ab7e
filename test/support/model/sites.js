// Random sites and rules, and the way from one of them to the real planner.
import fc from "fast-check";
import { resolveConfig } from "../../../dist/config/resolve.js";
import { planSite } from "../../../dist/plan-site.js";
import { Problems } from "../../../dist/problems.js";
import {
  DAYS,
  FRENCH_URIS,
  OLD_PATHS,
  OLD_STYLES,
  OLD_TAGS,
  PARAMETERS,
  PATHS,
  PLACES,
  STAYS,
  STYLES,
  TAGS,
  TYPES,
  URIS,
  VISITS,
} from "./parameters.js";

const someOf = (names, old, maxLength) => fc.subarray([...names, ...Object.keys(old)], { maxLength });

const PRICES = [-1, 9.5, 10, "49", 50, "$1,299.00"];

/** A variant has some keys of its own. */
const variantModel = fc.record(
  {
    size: fc.constantFrom(1, 2),
    price: fc.constantFrom(...PRICES),
    type: fc.constantFrom(...TYPES),
    tags: someOf(TAGS, OLD_TAGS, 2),
    styles: someOf(Object.keys(STYLES), OLD_STYLES, 1),
    visits: fc.subarray(VISITS),
    draft: fc.constantFrom(false, false, true),
  },
  { requiredKeys: [], noNullPrototype: true },
);

const entryModel = fc.record({
  folder: fc.constantFrom("blog", "blog", "news", "misc"),
  // Where a page says that it is French: in a folder above its section or below it, or under a key.
  french: fc.constantFrom(undefined, undefined, "above", "below", "key"),
  // What it has under "language", unless that says French.
  written: fc.constantFrom(undefined, undefined, undefined, "Python", "de"),
  type: fc.constantFrom(...TYPES),
  day: fc.constantFrom(...DAYS, undefined),
  styles: someOf(Object.keys(STYLES), OLD_STYLES, 2),
  places: someOf(Object.keys(PLACES), {}, 2),
  tags: someOf(TAGS, OLD_TAGS, 4),
  maker: fc.constantFrom("m1", "Acme", "Other", undefined),
  size: fc.constantFrom(1, 2),
  words: fc.subarray(["teapot", "tram", "steam"]),
  price: fc.constantFrom(...PRICES),
  paths: someOf(PATHS, OLD_PATHS, 2),
  visits: fc.subarray(VISITS),
  stay: fc.constantFrom(...STAYS),
  draft: fc.constantFrom(false, false, false, true),
  variants: fc.array(variantModel, { maxLength: 3 }),
});

const names = Object.keys(PARAMETERS).filter((name) => name !== "lang");
const segmentModel = fc.record({
  prefix: fc.constantFrom("", "", "in:", "by/"),
  names: fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...names).map((name) => [name]) },
    fc.constantFrom(["year", "month"], ["tags", "year"], ["field", "categories"]),
    fc.constantFrom(["visitYear", "visitMonth"], ["stayMonth", "stayYear"], ["visitYear", "visitMonths"]),
    fc.constantFrom(["sort"], ["sizes"], ["tags"]),
  ),
});

const ruleModel = fc
  .record({
    base: fc.constantFrom(
      { prefix: "", names: ["section"] },
      { prefix: "all", names: [] },
      { prefix: "", names: ["section", "view"] },
      { prefix: "", names: ["lang", "section"] },
      { prefix: "t/", names: ["tag"] },
      { prefix: "on/", names: ["lang", "tags"] },
      { prefix: "d/", names: ["year", "month"] },
    ),
    segments: fc.array(segmentModel, { minLength: 1, maxLength: 3 }),
    source: fc.constantFrom(undefined, undefined, undefined, "list", "byKey", "lists"),
    // With "by", the rule reads a source that has a record for each variant.
    variants: fc.constantFrom(undefined, undefined, undefined, "list", "by"),
    // A computed key swaps the two sizes.
    swapsSizes: fc.constantFrom(false, false, true),
    omit: fc.constantFrom("en", undefined),
    suffix: fc.constantFrom("/", "/", ".html"),
    numbering: fc.constantFrom("page/<number>", "page/<number>", "<number>", "p-<index>"),
    hasFeed: fc.boolean(),
    standIn: fc.constantFrom("all", "first-page"),
    facetLimit: fc.constantFrom(25, 1),
    facetOrder: fc.constantFrom(undefined, "count", "title"),
    combineSegments: fc.constantFrom(true, true, false),
    maxSegments: fc.constantFrom(3, 3, 2, 1),
    minEntries: fc.constantFrom(1, 1, 2, 3, 0),
    perPage: fc.constantFrom(100, 2, 3),
    orderBy: fc.constantFrom("postDate desc", "size desc, postDate", "-price"),
    match: fc.constantFrom("any", "all"),
    maxValues: fc.constantFrom(2, 3),
    deep: fc.boolean(),
    exclude: fc.subarray(["blue", "tent"], { maxLength: 1 }),
  })
  .map((rule) => (rule.variants === "by" ? { ...rule, source: "rows" } : rule));

const OWN_URLS = [
  "/blog/",
  "/blog/2019/",
  "/all/red/",
  "/all/page/2/",
  "/blog/red/",
  "/all/2019/",
  "/all.html",
  "/fr/blog/",
  "/t/2019/",
  "/blog/feed.xml",
];

export const siteModel = fc.record({
  entries: fc.array(entryModel, { minLength: 3, maxLength: 12 }),
  rules: fc.uniqueArray(ruleModel, { minLength: 1, maxLength: 2, selector: ({ base }) => patternOf(base) }),
  ownUrls: fc.subarray(OWN_URLS, { maxLength: 4 }),
  // A permalink for the first entry.
  permalink: fc.constantFrom(undefined, "/t/red/"),
});

/** Every rule is interactive, and has some criteria that no segment has. */
export const interactiveSiteModel = fc
  .tuple(
    siteModel,
    fc.subarray(
      names.filter((name) => !["view", "pick"].includes(name)),
      { maxLength: 3 },
    ),
    fc.boolean(),
  )
  .map(([model, some, hasDates]) => {
    const browserOnly = hasDates ? [...some, "visitYear", "visitMonths", "prices"] : some;
    return { ...model, rules: model.rules.map((rule) => ({ ...rule, browserOnly })) };
  });

function patternOf({ prefix, names }) {
  return prefix + names.map((name) => `<${name}:${PARAMETERS[name].regex ?? ".+"}>`).join("/");
}

export function fileOf({ folder, french }, index) {
  const folders = { above: ["fr", folder], below: [folder, "fr"] }[french] ?? [folder];
  return `${folders.join("/")}/e${String(index).padStart(2, "0")}.md`;
}

function dataOf(own, index, isRecord) {
  const { type, day, styles, places, tags, maker, size, draft, price, paths, visits, stay } = own;
  const language = own.french === "key" || (own.french && isRecord) ? "fr-CA" : own.written;
  const asRecord = isRecord && { section: own.folder, text: own.words.join(" ") };
  const dates = { postDate: day, visits, from: stay[0], to: stay[1] };
  return {
    title: `E${index}`,
    type,
    styles,
    places,
    tags,
    maker,
    size,
    draft,
    price,
    paths,
    language,
    variants: own.variants,
    ...dates,
    ...asRecord,
  };
}

function criterionOf(name, { match, maxValues, deep, exclude, omit, facetOrder }) {
  const { type = name, options, plural, tree } = PARAMETERS[name];
  const more = {
    ...(plural && { match, maxValues }),
    ...(tree && { includeDescendants: deep }),
    ...(name === "lang" && { omit }),
  };
  return type && [name, { type, exclude, facetOrder, ...options, ...more }];
}

function ruleOf(rule) {
  const {
    base,
    segments,
    source,
    suffix,
    numbering,
    facetLimit,
    combineSegments,
    maxSegments,
    minEntries,
    perPage,
    orderBy,
  } = rule;
  const criteria = [base, ...segments, { names: rule.browserOnly ?? [] }].flatMap((pattern) =>
    pattern.names.map((name) => criterionOf(name, rule)),
  );
  return {
    segments: segments.map(patternOf),
    criteria: Object.fromEntries(criteria.filter(Boolean)),
    standIn: rule.standIn,
    variants: { list: "variants", by: { by: "title" } }[rule.variants],
    computed: rule.swapsSizes ? { size: ({ data }) => 3 - data.size } : {},
    interactive: rule.browserOnly !== undefined,
    where: ({ data }) => "type" in data,
    outputs: rule.hasFeed ? [{ template: "feed", path: "feed.xml", maxSegments: 0 }] : [],
    ...{ source, suffix, numbering, facetLimit, combineSegments, maxSegments, minEntries, perPage, orderBy },
  };
}

function itemOf(path, data, rawInput = "", permalink = undefined) {
  const stem = path.replace(".md", "");
  const url = permalink ?? `/${stem}/`;
  return { inputPath: `./${path}`, fileSlug: stem.split("/").at(-1), url, date: new Date(0), data, rawInput };
}

export function planModel({ entries, rules, ownUrls, permalink }) {
  const items = [
    ...entries.map((own, index) =>
      itemOf(
        fileOf(own, index),
        dataOf(own, index),
        own.words.join(" "),
        index === 0 ? permalink : undefined,
      ),
    ),
    ...[...Object.keys(URIS), ...Object.values(FRENCH_URIS)].map((path) => itemOf(`${path}.md`, {})),
  ];
  const aliasesOf = (slug) => Object.keys(OLD_STYLES).filter((old) => OLD_STYLES[old] === slug);
  const config = {
    groups: {
      styles: Object.entries(STYLES).map(([slug, parent]) => ({ slug, parent, aliases: aliasesOf(slug) })),
      makers: { source: "makers" },
    },
    filters: { parity: { values: ({ data }) => [data.size % 2 ? "Odd" : { slug: "even", title: "Even" }] } },
    rules: Object.fromEntries(rules.map((rule) => [patternOf(rule.base), ruleOf(rule)])),
  };
  const list = entries.map((own, index) => dataOf(own, index, true));
  const site = {
    items: items.reverse(),
    collections: {},
    inputDir: "./",
    pathPrefix: "/",
    globalData: {
      list,
      rows: list.flatMap(({ variants, ...first }) => [
        first,
        ...variants.map((keys) => ({ title: first.title, ...keys })),
      ]),
      byKey: Object.fromEntries(list.map((record, index) => [`k${index}`, record])),
      lists: { first: list.slice(0, 2), rest: list.slice(2) },
      makers: [{ id: "m1", name: "Acme" }],
    },
    ownPages: new Map([...ownUrls, permalink].filter(Boolean).map((url) => [url, "own.md"])),
    now: 2e12,
  };
  return planSite(resolveConfig(config, "model", new Problems()), site, new Problems());
}
