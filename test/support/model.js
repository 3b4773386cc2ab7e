// Random sites and rules, and a naive oracle that shares no code with the planner.
import fc from "fast-check";
import { resolveConfig } from "../../dist/config/resolve.js";
import { planSite } from "../../dist/plan-site.js";
import { Problems } from "../../dist/problems.js";

const STYLES = { cheap: null, tent: "cheap", bivvy: "tent", red: null };
const PLACES = { asia: null, japan: "asia", peru: null };
const URIS = { "places/asia": "asia", "places/asia/japan": "japan", "places/peru": "peru" };
const TAGS = ["red", "blue", "2019", "page"];
const TYPES = ["note", "essay", "poem"];
const DAYS = ["2019-03-09", "2019-03-10", "2019-11-09", "2020-03-09"];
const QUERIES = { tea: (words) => words.includes("teapot"), "no-tram": (words) => !words.includes("tram") };

const isUnder = (tree, slug, ancestor) =>
  slug !== null && (slug === ancestor || isUnder(tree, tree[slug], ancestor));
const related = (tree, key) => (entry, value, deep) =>
  entry[key].some((own) => (deep ? isUnder(tree, own, value) : own === value));
const category = {
  options: { group: "styles" },
  values: Object.keys(STYLES),
  has: related(STYLES, "styles"),
  tree: true,
};
const entry = {
  options: { section: "places" },
  values: Object.keys(PLACES),
  has: related(PLACES, "places"),
  tree: true,
};
const uri = {
  ...entry,
  values: Object.keys(URIS),
  has: (own, value, deep) => entry.has(own, URIS[value], deep),
};
const tag = { values: TAGS, has: ({ tags }, value) => tags.includes(value) };
const type = { values: TYPES, has: (own, value) => own.type === value };

const PATHS = ["food", "food/thai", "food/thai/hot", "thai"];
const VISITS = ["2019-12-20", "2020-02-03", "2020-12-01"];
/** A first day, a last day, and the months from one to the other. */
const STAYS = [
  ["2019-11-28", "2020-02-04", ["2019-11", "2019-12", "2020-01", "2020-02"]],
  ["2019-02-01", undefined, ["2019-02"]],
  ["2020-12-31", "2020-12-31", ["2020-12"]],
];

/** Parameters with the same `days` must hold on one and the same of them. */
function dated(type, options, days) {
  const fits = (day, value) => (type === "year" ? day.slice(0, 4) : day.slice(5, 7)) === value;
  const values = type === "year" ? ["2019", "2020"] : ["01", "02", "11", "12"];
  const has = (own, value) => days(own).some((day) => fits(day, value));
  return { type, options, values, days, fits, has, regex: "\\d+" };
}
const visited = ({ visits }) => visits;
const stayed = ({ stay }) => stay[2];

/** By parameter name. The filter's type is the name, unless `type` says otherwise. */
export const PARAMETERS = {
  section: { values: ["blog", "news"], has: (own, value) => own.section === value, regex: "blog|news" },
  type,
  types: { ...type, plural: true },
  year: { values: ["2019", "2020"], has: ({ day }, value) => day?.startsWith(value), regex: "\\d{4}" },
  month: { values: ["03", "11"], has: ({ day }, value) => day?.slice(5, 7) === value, regex: "\\d{2}" },
  date: {
    values: ["2019/03", "2019/11", "2020/03", ...DAYS.map((day) => day.replaceAll("-", "/"))],
    has: ({ day }, value) => day?.replaceAll("-", "/").startsWith(value),
    regex: "\\d{4}(/\\d\\d){1,2}",
  },
  category,
  categories: { ...category, plural: true },
  tag,
  tags: { ...tag, plural: true },
  entry,
  entries: { ...entry, plural: true },
  uri,
  uris: { ...uri, plural: true },
  field: {
    options: { handle: "size" },
    values: ["1", "2"],
    has: ({ size }, value) => String(size) === value,
  },
  search: {
    options: { values: { tea: "tea", "no-tram": "-tram" } },
    values: Object.keys(QUERIES),
    has: ({ words }, value) => QUERIES[value](words),
  },
  visitYear: dated("year", { field: "visits" }, visited),
  visitMonth: dated("month", { field: "visits" }, visited),
  stayYear: dated("year", { field: "from", until: "to" }, stayed),
  stayMonth: dated("month", { field: "from", until: "to" }, stayed),
  range: {
    options: { field: "price", edges: [10, 50] },
    values: ["under-10", "10-50", "50-plus"],
    has: ({ price }, value) => value === (price < 10 ? "under-10" : price < 50 ? "10-50" : "50-plus"),
  },
  topic: {
    type: "tag",
    options: { field: "paths", nested: "/" },
    values: PATHS,
    has: ({ paths }, value, deep) =>
      paths.some((path) => path === value || (deep && path.startsWith(`${value}/`))),
    tree: true,
  },
  parity: { values: ["even", "odd"], has: ({ size }, value) => (size % 2 === 0) === (value === "even") },
  pick: {
    type: "field",
    options: { handle: "size", value: 2 },
    values: ["big"],
    has: ({ size }) => size === 2,
    regex: "big",
  },
  view: { type: null, values: ["grid", "red"], has: () => true, regex: "grid|red" },
};

const entryModel = fc.record({
  section: fc.constantFrom("blog", "blog", "news", "misc"),
  type: fc.constantFrom(...TYPES),
  day: fc.constantFrom(...DAYS, undefined),
  styles: fc.subarray(Object.keys(STYLES), { maxLength: 2 }),
  places: fc.subarray(Object.keys(PLACES), { maxLength: 2 }),
  tags: fc.subarray(TAGS),
  size: fc.constantFrom(1, 2),
  words: fc.subarray(["teapot", "tram", "steam"]),
  price: fc.constantFrom(-1, 9.5, 10, "49", 50),
  paths: fc.subarray(PATHS, { maxLength: 2 }),
  visits: fc.subarray(VISITS),
  stay: fc.constantFrom(...STAYS),
  draft: fc.constantFrom(false, false, false, true),
});

const names = Object.keys(PARAMETERS);
const segmentModel = fc.record({
  prefix: fc.constantFrom("", "", "in:", "by/"),
  names: fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...names).map((name) => [name]) },
    fc.constantFrom(["year", "month"], ["tags", "year"], ["field", "categories"]),
    fc.constantFrom(["visitYear", "visitMonth"], ["stayMonth", "stayYear"]),
  ),
});

const ruleModel = fc.record({
  base: fc.constantFrom(
    { prefix: "", names: ["section"] },
    { prefix: "all", names: [] },
    { prefix: "", names: ["section", "view"] },
  ),
  segments: fc.array(segmentModel, { minLength: 1, maxLength: 3 }),
  combineSegments: fc.constantFrom(true, true, false),
  maxSegments: fc.constantFrom(3, 3, 2),
  minEntries: fc.constantFrom(1, 1, 2, 3),
  perPage: fc.constantFrom(100, 2, 3),
  orderBy: fc.constantFrom("postDate desc", "size desc, postDate"),
  match: fc.constantFrom("any", "all"),
  maxValues: fc.constantFrom(2, 3),
  deep: fc.boolean(),
  exclude: fc.subarray(["blue", "tent"], { maxLength: 1 }),
});

export const siteModel = fc.record({
  entries: fc.array(entryModel, { minLength: 3, maxLength: 12 }),
  rules: fc.uniqueArray(ruleModel, { minLength: 1, maxLength: 2, selector: ({ base }) => patternOf(base) }),
  ownUrls: fc.subarray(["/blog/", "/blog/2019/", "/all/red/", "/all/page/2/", "/blog/red/", "/all/2019/"], {
    maxLength: 4,
  }),
});

function patternOf({ prefix, names }) {
  return prefix + names.map((name) => `<${name}:${PARAMETERS[name].regex ?? ".+"}>`).join("/");
}

const fileOf = ({ section }, index) => `${section}/e${String(index).padStart(2, "0")}.md`;

export function planModel({ entries, rules, ownUrls }) {
  const item = (path, data, rawInput = "") => {
    const stem = path.replace(".md", "");
    return {
      inputPath: `./${path}`,
      fileSlug: stem.split("/").at(-1),
      url: `/${stem}/`,
      date: new Date(0),
      data,
      rawInput,
    };
  };
  const items = [
    ...entries.map((own, index) => {
      const { type, day, styles, places, tags, size, draft, price, paths, visits, stay } = own;
      return item(
        fileOf(own, index),
        {
          type,
          postDate: day,
          styles,
          places,
          tags,
          size,
          draft,
          price,
          paths,
          visits,
          from: stay[0],
          to: stay[1],
        },
        own.words.join(" "),
      );
    }),
    ...Object.keys(URIS).map((path) => item(`${path}.md`, {})),
  ];
  const criterionOf = (name, { match, maxValues, deep, exclude }) => {
    const { type = name, options, plural, tree } = PARAMETERS[name];
    const list = plural && { match, maxValues };
    return type && [name, { type, exclude, ...options, ...list, ...(tree && { includeDescendants: deep }) }];
  };
  const config = {
    groups: { styles: Object.entries(STYLES).map(([slug, parent]) => ({ slug, parent })) },
    filters: { parity: { values: ({ data }) => [data.size % 2 ? "Odd" : { slug: "even", title: "Even" }] } },
    rules: Object.fromEntries(
      rules.map((rule) => {
        const { base, segments, combineSegments, maxSegments, minEntries, perPage, orderBy } = rule;
        const criteria = Object.fromEntries(
          [base, ...segments]
            .flatMap((pattern) => pattern.names.map((name) => criterionOf(name, rule)))
            .filter(Boolean),
        );
        const where = ({ data }) => "size" in data;
        const limits = { combineSegments, maxSegments, minEntries, perPage };
        return [patternOf(base), { segments: segments.map(patternOf), criteria, where, orderBy, ...limits }];
      }),
    ),
  };
  const ownPages = new Map(ownUrls.map((url) => [url, "own.md"]));
  const site = {
    items: items.reverse(),
    collections: {},
    inputDir: "./",
    globalData: {},
    ownPages,
    now: 2e12,
  };
  return planSite(resolveConfig(config, "model", new Problems()), site, new Problems());
}

/** In the order [], [a], [a, b], [a, b, c], [a, c], [b], … */
function subsets(items) {
  return [[], ...items.flatMap((first, at) => subsets(items.slice(at + 1)).map((rest) => [first, ...rest]))];
}

function product(lists) {
  return lists.reduce(
    (tuples, list) => tuples.flatMap((tuple) => list.map((item) => [...tuple, item])),
    [[]],
  );
}

/** Tries every combination on every entry. Returns URL → the files on that page. */
export function oracle({ entries, rules, ownUrls }) {
  const pages = new Map();
  const byDay = (a, b, direction) =>
    a.day && b.day ? direction * a.day.localeCompare(b.day) : !a.day - !b.day;
  for (const rule of rules) {
    const compare =
      rule.orderBy === "postDate desc"
        ? (a, b) => byDay(a, b, -1)
        : (a, b) => b.size - a.size || byDay(a, b, 1);
    const live = entries
      .map((own, index) => ({ ...own, file: fileOf(own, index) }))
      .filter(({ draft }) => !draft)
      .sort((a, b) => compare(a, b) || (a.file < b.file ? -1 : 1));

    for (const segments of subsets(rule.segments)) {
      const patterns = [rule.base, ...segments];
      const names = patterns.flatMap((pattern) => pattern.names);
      if (
        new Set(names).size < names.length ||
        segments.length > (rule.combineSegments ? rule.maxSegments : 1)
      )
        continue;
      const candidates = names.map((name) => {
        const { values, plural } = PARAMETERS[name];
        const allowed = values.filter((value) => !rule.exclude.includes(value)).sort();
        return subsets(allowed).filter(
          ({ length }) => length >= 1 && length <= (plural ? rule.maxValues : 1),
        );
      });

      for (const chosen of product(candidates)) {
        const has = (own, at) => (value) => PARAMETERS[names[at]].has(own, value, rule.deep);
        const holdsOn = (day, days) =>
          names.every(
            (name, at) => PARAMETERS[name].days !== days || PARAMETERS[name].fits(day, chosen[at][0]),
          );
        const isOneDate = (own) =>
          names
            .map((name) => PARAMETERS[name].days)
            .every((days) => !days || days(own).some((day) => holdsOn(day, days)));
        const listed = live.filter(
          (own) =>
            isOneDate(own) &&
            chosen.every((values, at) => values[rule.match === "all" ? "every" : "some"](has(own, at))),
        );
        const eachMatches = chosen.every((values, at) =>
          values.every((value) => listed.some((own) => has(own, at)(value))),
        );
        if (listed.length < rule.minEntries || !eachMatches) continue;

        const spell = ({ prefix, names: own }) =>
          prefix + own.map((name) => chosen[names.indexOf(name)].join(",")).join("/");
        const url = `/${patterns.map(spell).join("/")}/`;
        const numbered = Array.from({ length: Math.ceil(listed.length / rule.perPage) }, (_, at) => [
          at === 0 ? url : `${url}page/${at + 1}/`,
          listed.slice(at * rule.perPage, (at + 1) * rule.perPage).map(({ file }) => file),
        ]);
        if (numbered.some(([taken]) => pages.has(taken) || ownUrls.includes(taken))) continue;
        for (const [pageUrl, files] of numbered) pages.set(pageUrl, files);
      }
    }
  }
  return pages;
}
