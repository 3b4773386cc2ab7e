// A naive planner that shares no code with the real one. It tries every combination on every entry.
import { amountOf, PARAMETERS, SORTS } from "./parameters.js";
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

function variantsOf(own, { variants }) {
  if (variants === "by") return [own, ...own.variants.map((keys) => ({ ...own, ...keys }))];
  if (!variants || own.variants.length === 0) return [own];
  return own.variants.map((keys) => ({ ...own, ...keys, draft: own.draft || keys.draft }));
}

/** The first variant of each entry. */
export const onePerEntry = (variants) =>
  variants.filter((own, at) => variants.findIndex(({ index }) => index === own.index) === at);

/** All entries, or all their variants, as one rule sees them, in its order. */
export function entriesOf({ entries }, rule) {
  const hasLanguages = rule.base.names.includes("lang");
  const read = entries.map((own, index) => {
    const language = own.french ? "fr" : own.written === "de" ? "de" : "en";
    const section = own.french === "above" && !hasLanguages && !rule.source ? "fr" : own.folder;
    return { ...own, title: `E${index}`, index, language, section, file: fileOf(own, index) };
  });
  const variants = read
    .flatMap((own) => variantsOf(own, rule))
    .map((own) => (rule.swapsSizes ? { ...own, size: 3 - own.size } : own));
  return variants.sort(
    (a, b) => ORDERS[rule.orderBy](a, b) || (rule.source ? a.index - b.index : a.file < b.file ? -1 : 1),
  );
}

const has = (rule, name, own) => (value) => PARAMETERS[name].has(own, value, rule.deep);

/** The live entries or variants that some values select. `chosen` is parameter name → values. */
export function select(all, rule, chosen) {
  const names = Object.keys(chosen);
  const holdsOn = (day, days, values) =>
    names.every(
      (name) =>
        PARAMETERS[name].days !== days || values[name].some((value) => PARAMETERS[name].fits(day, value)),
    );
  const demands = (name) =>
    rule.match === "all" ? chosen[name].map((value) => ({ ...chosen, [name]: [value] })) : [chosen];
  const isOneDate = (own) =>
    names.every((name) => {
      const { days } = PARAMETERS[name];
      return !days || demands(name).every((values) => days(own).some((day) => holdsOn(day, days, values)));
    });
  const test = rule.match === "all" ? "every" : "some";
  const inOrder = chosen.sort ? all.toSorted(ORDERS[SORTS[chosen.sort[0]]]) : all;
  return inOrder.filter(
    (own) => !own.draft && isOneDate(own) && names.every((name) => chosen[name][test](has(rule, name, own))),
  );
}

const narrows = ({ names }) => names.join() !== "sort";

/** Of the entries that some values select, those that one of the values matches. */
export const matching = (listed, rule, chosen, name, value) =>
  select(listed, rule, { ...chosen, [name]: [value] });

/** Under minEntries: 0, the base may be empty, and so may a declared term alone. */
function mayBeEmpty(all, rule, segments, chosen) {
  if (rule.minEntries > 0 || segments.length > 1 || segments[0]?.names.length > 1) return false;
  const names = Object.keys(chosen);
  const upTo = (end) => Object.fromEntries(names.slice(0, end).map((name) => [name, chosen[name]]));
  const firstEmpty = names.findIndex((_, at) => select(all, rule, upTo(at + 1)).length === 0);
  const isLiteral = (name) =>
    rule.base.names.includes(name) && /^[a-z|]+$/.test(PARAMETERS[name].regex ?? "");
  const isWanted = (name) => isLiteral(name) || PARAMETERS[name].declared?.includes(chosen[name][0]);
  return (
    names.every((name) => chosen[name].length === 1) &&
    (firstEmpty === -1 || names.slice(firstEmpty).every(isWanted))
  );
}

function* combinationsOf(rule) {
  for (const segments of subsets(rule.segments)) {
    const names = [rule.base, ...segments].flatMap((pattern) => pattern.names);
    if (
      new Set(names).size < names.length ||
      segments.filter(narrows).length > (rule.combineSegments ? rule.maxSegments : 1)
    )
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
  return (
    listed.some(({ index }) => index === 0) ||
    (first.day && listed.some(({ section }) => section === first.section))
  );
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
        values.every((value) => matching(listed, rule, chosen, name, value).length > 0),
      );
      if (
        listed.length === 0
          ? !mayBeEmpty(all, rule, segments, chosen)
          : onePerEntry(listed).length < rule.minEntries || !eachMatches
      )
        continue;

      const folder = folderOf(rule, segments, chosen);
      const titles = onePerEntry(listed).map(({ title }) => title);
      const archive = { rule, segments, chosen, folder, titles, url: urlOf(folder, rule.suffix) };
      const standIn =
        segments.length === 0 &&
        [archive.url, folder, urlOf(folder, ".html")].find((url) => own.includes(url));
      const numbered = Array.from({ length: Math.ceil(titles.length / rule.perPage) || 1 }, (_, at) => [
        at === 0
          ? archive.url
          : urlOf(
              `${folder}${rule.numbering.replace("<number>", at + 1).replace("<index>", at)}/`,
              rule.suffix,
            ),
        titles.slice(at * rule.perPage, (at + 1) * rule.perPage),
      ]);
      if (standIn && !(standIn === model.permalink && isEntry(model, rule, all))) {
        const later = rule.standIn === "first-page" ? numbered.slice(1) : [];
        if (!later.some(([url]) => isTaken(url))) for (const [url, part] of later) pages.set(url, part);
        standIns.push(standIn);
        made.push({ ...archive, url: standIn, isStandIn: true });
        continue;
      }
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

export const keyOf = (chosen) =>
  Object.entries(chosen)
    .flatMap(([name, values]) => values.map((value) => `${name}=${value}`))
    .sort()
    .join();

export const keyOfArchive = (archive) => (archive.key ??= keyOf(archive.chosen));

/** The values that are not in an archive's URL and lead to a page, as "name=value" → `{ url, count, matches }`. */
export function offersOf(model, archives, { rule, chosen }) {
  const all = entriesOf(model, rule);
  // Reversed, so that the earliest archive with a key is the one that stays.
  const byKey = new Map(
    archives
      .filter((archive) => archive.rule === rule)
      .map((archive) => [keyOfArchive(archive), archive])
      .reverse(),
  );
  const offers = new Map();
  for (const name of new Set([rule.base, ...rule.segments].flatMap(({ names }) => names))) {
    for (const value of PARAMETERS[name].values.filter((other) => !chosen[name]?.includes(other))) {
      const wanted = { ...chosen, [name]: [...((PARAMETERS[name].plural && chosen[name]) || []), value] };
      const listed = select(all, rule, wanted);
      const matchesOf = (key, one) => onePerEntry(matching(listed, rule, wanted, key, one)).length;
      // A list loses the values that would match nothing there.
      const kept = Object.entries(wanted).map(([key, values]) => [
        key,
        values.filter((one) => values.length === 1 || matchesOf(key, one) > 0),
      ]);
      const isOffered = wanted[name].length === 1 || matchesOf(name, value) > 0;
      const mayShrink = listed.length > 0 && (wanted[name].length === 1 || rule.match === "all");
      const target = byKey.get(keyOf(mayShrink ? Object.fromEntries(kept) : wanted));
      if (target && isOffered)
        offers.set(`${name}=${value}`, {
          url: target.url,
          count: onePerEntry(listed).length,
          matches: matchesOf(name, value),
        });
    }
  }
  return offers;
}
