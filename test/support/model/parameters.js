// The parameters of the random rules, each with a naive test of whether an entry has a value.
export const STYLES = { cheap: null, tent: "cheap", bivvy: "tent", red: null };
export const PLACES = { asia: null, japan: "asia", peru: null };
export const URIS = { "places/asia": "asia", "places/asia/japan": "japan", "places/peru": "peru" };
export const TAGS = ["red", "blue", "2019", "page"];
export const TYPES = ["note", "essay", "poem"];
export const DAYS = ["2019-03-09", "2019-03-10", "2019-11-09", "2020-03-09"];
const QUERIES = { tea: (words) => words.includes("teapot"), "no-tram": (words) => !words.includes("tram") };

/** Old name → new name. Entries use both. */
export const OLD_TAGS = { crimson: "red" };
export const OLD_STYLES = { thrifty: "cheap" };
export const OLD_PATHS = { eat: "food", "eat/thai": "food/thai", "eat/thai/hot": "food/thai/hot" };
/** The one term with a file in French, and so another URL there. */
export const FRENCH_URIS = { "places/peru": "fr/places/peru" };

const renamed = (names, old) => names.map((name) => old[name] ?? name);
const isUnder = (tree, slug, ancestor) =>
  slug !== null && (slug === ancestor || isUnder(tree, tree[slug], ancestor));
const related =
  (tree, key, old = {}) =>
  (entry, value, deep) =>
    renamed(entry[key], old).some((own) => (deep ? isUnder(tree, own, value) : own === value));
const category = {
  options: { group: "styles" },
  values: Object.keys(STYLES),
  declared: Object.keys(STYLES),
  has: related(STYLES, "styles", OLD_STYLES),
  old: OLD_STYLES,
  tree: true,
};
const entry = {
  options: { section: "places" },
  values: Object.keys(PLACES),
  declared: Object.keys(PLACES),
  has: related(PLACES, "places"),
  tree: true,
};
const uri = {
  ...entry,
  values: Object.keys(URIS),
  declared: Object.keys(URIS),
  has: (own, value, deep) => entry.has(own, URIS[value], deep),
  inFrench: FRENCH_URIS,
};
const tag = {
  options: { aliases: OLD_TAGS },
  values: TAGS,
  has: ({ tags }, value) => renamed(tags, OLD_TAGS).includes(value),
  old: OLD_TAGS,
};
const type = { values: TYPES, has: (own, value) => own.type === value };

export const PATHS = ["food", "food/thai", "food/thai/hot", "thai"];
export const VISITS = ["2019-12-20", "2020-02-03", "2020-12-01"];
/** A first day, a last day, and the months from one to the other. */
export const STAYS = [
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
export const amountOf = (price) => Number(String(price).replace(/[$,]/g, ""));
const BANDS = ["under-10", "10-50", "50-plus"];
const isInBand = ({ price }, value) =>
  value === BANDS[amountOf(price) < 10 ? 0 : amountOf(price) < 50 ? 1 : 2];
export const SORTS = { dear: "-price", big: "size desc, postDate" };
const visited = ({ visits }) => visits;
const stayed = ({ stay }) => stay[2];

/** By parameter name. The filter's type is the name, unless `type` says otherwise. */
export const PARAMETERS = {
  section: { values: ["blog", "news"], has: (own, value) => own.section === value, regex: "blog|news" },
  lang: { type: "locale", values: ["en", "fr"], has: (own, value) => own.language === value, regex: "en|fr" },
  maker: {
    type: "category",
    options: { group: "makers", field: "maker", open: true, default: "Nobody" },
    values: ["acme", "other", "nobody"],
    declared: ["acme"],
    has: ({ maker }, value) =>
      value === { m1: "acme", Acme: "acme", Other: "other", undefined: "nobody" }[maker],
  },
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
    values: BANDS,
    has: isInBand,
  },
  topic: {
    type: "tag",
    options: { field: "paths", nested: "/", aliases: { eat: "food" } },
    old: OLD_PATHS,
    values: PATHS,
    has: ({ paths }, value, deep) =>
      renamed(paths, OLD_PATHS).some((path) => path === value || (deep && path.startsWith(`${value}/`))),
    tree: true,
  },
  sizes: {
    type: "field",
    options: { handle: "size", multiple: true },
    values: ["1", "2"],
    has: ({ size }, value) => String(size) === value,
    plural: true,
  },
  prices: {
    type: "range",
    options: { field: "price", edges: [10, 50], multiple: true },
    values: BANDS,
    has: isInBand,
    plural: true,
  },
  visitMonths: { ...dated("month", { field: "visits", multiple: true }, visited), regex: ".+", plural: true },
  sort: { options: { values: SORTS }, values: Object.keys(SORTS), has: () => true },
  letter: {
    type: "initial",
    options: { field: "type" },
    values: ["e", "n", "p"],
    has: (own, value) => own.type[0] === value,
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
