// A naive planner that shares no code with the real one. It tries every combination on every entry.
import { amountOf, PARAMETERS } from "./parameters.js";
import { fileOf } from "./sites.js";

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

const byDay = (a, b, direction) =>
  a.day && b.day ? direction * a.day.localeCompare(b.day) : !a.day - !b.day;
const ORDERS = {
  "postDate desc": (a, b) => byDay(a, b, -1),
  "size desc, postDate": (a, b) => b.size - a.size || byDay(a, b, 1),
  "-price": (a, b) => amountOf(b.price) - amountOf(a.price),
};

/** All entries as one rule sees them, in its order. */
export function entriesOf({ entries }, rule) {
  const hasLanguages = rule.base.names.includes("lang");
  const read = entries.map((own, index) => {
    const language = own.french ? "fr" : own.written === "de" ? "de" : "en";
    const section = own.french === "above" && !hasLanguages && !rule.source ? "fr" : own.folder;
    return { ...own, title: `E${index}`, index, language, section, file: fileOf(own, index) };
  });
  return read.sort(
    (a, b) => ORDERS[rule.orderBy](a, b) || (rule.source ? a.index - b.index : a.file < b.file ? -1 : 1),
  );
}

const has = (rule, name, own) => (value) => PARAMETERS[name].has(own, value, rule.deep);

/** The live entries that some values select. `chosen` is parameter name → values. */
export function select(all, rule, chosen) {
  const names = Object.keys(chosen);
  const holdsOn = (day, days) =>
    names.every((name) => PARAMETERS[name].days !== days || PARAMETERS[name].fits(day, chosen[name][0]));
  const isOneDate = (own) =>
    names
      .map((name) => PARAMETERS[name].days)
      .every((days) => !days || days(own).some((day) => holdsOn(day, days)));
  const test = rule.match === "all" ? "every" : "some";
  return all.filter(
    (own) => !own.draft && isOneDate(own) && names.every((name) => chosen[name][test](has(rule, name, own))),
  );
}

function* combinationsOf(rule) {
  for (const segments of subsets(rule.segments)) {
    const names = [rule.base, ...segments].flatMap((pattern) => pattern.names);
    if (new Set(names).size < names.length || segments.length > (rule.combineSegments ? rule.maxSegments : 1))
      continue;
    const candidates = names.map((name) => {
      const { values, plural } = PARAMETERS[name];
      const allowed = values.filter((value) => !rule.exclude.includes(value));
      return subsets(allowed).filter(({ length }) => length >= 1 && length <= (plural ? rule.maxValues : 1));
    });
    for (const tuple of product(candidates))
      yield { segments, chosen: Object.fromEntries(names.map((name, at) => [name, tuple[at]])) };
  }
}

function folderOf(rule, segments, chosen) {
  const isFrench = chosen.lang?.[0] === "fr";
  const textOf = (name) =>
    chosen[name]
      .map((value) => (isFrench && PARAMETERS[name].inFrench?.[value]) || value)
      .sort()
      .join(",");
  const spell = ({ prefix, names }) =>
    prefix +
    names
      .filter((name) => name !== "lang" || textOf(name) !== rule.omit)
      .map(textOf)
      .join("/");
  return `/${[rule.base, ...segments].map(spell).join("/")}/`;
}

const urlOf = (folder, suffix) => (suffix === "/" ? folder : folder.replace(/\/$/, suffix));

/** Whether the page with the permalink is an entry of a rule, or the like of its entries, and so no stand-in. */
function isEntry(model, rule, all) {
  if (rule.source) return false;
  const bases = [...combinationsOf({ ...rule, segments: [] })];
  const listed = bases.flatMap(({ chosen }) => select(all, rule, chosen));
  const first = all.find(({ index }) => index === 0);
  return listed.includes(first) || (first.day && listed.some(({ section }) => section === first.section));
}

/** `pages` and `feeds` are URL → the titles there. `redirects` is old URL → URL, and `standIns` the site's pages for archives. */
export function oracle(model) {
  const own = [...model.ownUrls, model.permalink];
  const [pages, feeds, redirects, standIns, archives] = [new Map(), new Map(), new Map(), [], []];
  const isTaken = (url) => own.includes(url) || pages.has(url) || feeds.has(url);
  for (const rule of model.rules) {
    const all = entriesOf(model, rule);
    const made = [];
    for (const { segments, chosen } of combinationsOf(rule)) {
      const listed = select(all, rule, chosen);
      const eachMatches = Object.entries(chosen).every(([name, values]) =>
        values.every((value) => listed.some((entry) => has(rule, name, entry)(value))),
      );
      if (listed.length < rule.minEntries || !eachMatches) continue;

      const folder = folderOf(rule, segments, chosen);
      const titles = listed.map(({ title }) => title);
      const archive = { rule, segments, chosen, folder, titles, url: urlOf(folder, rule.suffix) };
      const standIn =
        segments.length === 0 &&
        [archive.url, folder, urlOf(folder, ".html")].find((url) => own.includes(url));
      if (standIn && !(standIn === model.permalink && isEntry(model, rule, all))) {
        standIns.push(standIn);
        made.push({ ...archive, url: standIn, isStandIn: true });
        continue;
      }
      const numbered = Array.from({ length: Math.ceil(titles.length / rule.perPage) }, (_, at) => [
        at === 0
          ? archive.url
          : urlOf(`${folder}${rule.numbering.replace("<number>", at + 1)}/`, rule.suffix),
        titles.slice(at * rule.perPage, (at + 1) * rule.perPage),
      ]);
      if (numbered.some(([url]) => isTaken(url))) continue;
      for (const [url, part] of numbered) pages.set(url, part);
      made.push(archive);
    }
    made.sort((a, b) => !a.isStandIn - !b.isStandIn);
    for (const { segments, folder, titles } of rule.hasFeed ? made : [])
      if (segments.length === 0 && !isTaken(`${folder}feed.xml`))
        feeds.set(`${folder}feed.xml`, titles.slice(0, rule.perPage));
    archives.push(...made);
  }

  for (const { rule, segments, chosen, url } of archives) {
    for (const [name, values] of Object.entries(chosen)) {
      for (const [old, now] of Object.entries(PARAMETERS[name].old ?? {})) {
        const before = { ...chosen, [name]: values.map((value) => (value === now ? old : value)) };
        const from = urlOf(folderOf(rule, segments, before), rule.suffix);
        if (values.includes(now) && !isTaken(from) && !redirects.has(from)) redirects.set(from, url);
      }
    }
  }
  return { pages, feeds, redirects, standIns, archives };
}
