import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Engine } from "../../../dist/browser/engine.js";
import { rowsOfPage } from "../../../dist/plan/archives.js";
import { BrowserIndexes, indexedRows } from "../../../dist/view/browser-index.js";
import { entriesOf, keyOf, keyOfArchive, onePerEntry, oracle, select } from "../../support/model/oracle.js";
import { amountOf, PARAMETERS } from "../../support/model/parameters.js";
import { interactiveSiteModel, planModel, siteModel } from "../../support/model/sites.js";
import { checkProperty } from "../../support/property.js";

/** Each base of each rule, with a function that answers a URL or a fragment from its index as it is written. */
function* basesOf(model) {
  for (const [at, view] of planModel(model).views.entries()) {
    const indexes = new BrowserIndexes(view);
    for (const base of view.rulePlan.bases) {
      const engine = new Engine(JSON.parse(JSON.stringify(indexes.of(base))));
      const ask = (target) => {
        const { answer, entries } = engine.answer(engine.urls.read(target));
        const shown = entries.map((row) => indexedRows(base)[row].entry);
        return { ...answer, shown, titles: shown.map(({ title }) => title) };
      };
      yield { rule: model.rules[at], view, base, ask, file: engine.file };
    }
  }
}

const inEnglish = (text) => text.replace(/^fr\//, "");

test("the engine equals the oracle on random states, with a page or without", () => {
  const seen = {
    pages: 0,
    fragments: 0,
    empty: 0,
    bounds: 0,
    linkedDates: 0,
    sorted: 0,
    longLists: 0,
    facets: 0,
    variants: 0,
  };
  const property = fc.property(
    interactiveSiteModel,
    fc.infiniteStream(fc.noBias(fc.nat(999))),
    (model, stream) => {
      const roll = (sides) => stream.next().value % sides;
      const { archives } = oracle(model);
      for (const { rule, base, ask, file } of basesOf(model)) {
        const ofBase = Object.fromEntries(
          base.choices.map(({ parameter, text }) => [parameter.name, text.split(",")]),
        );
        for (let round = 0; round < 6; round++) {
          const chosen = { ...ofBase };
          const bounds = {};
          for (const { name, values, range } of file.parameters.filter(() => roll(3) === 0)) {
            const length = PARAMETERS[name].plural ? 1 + roll(4) : 1;
            if (range && roll(2))
              bounds[name] = [
                [-1, 10],
                [10, 49],
                [50, ""],
                ["", 9.5],
              ][roll(4)];
            else if (values.length > 0)
              chosen[name] = [
                ...new Set(Array.from({ length }, () => inEnglish(values[roll(values.length)]))),
              ];
          }
          const fragment = [
            ...Object.entries(chosen).flatMap(([name, values]) =>
              name in ofBase ? [] : `${name}=${values}`,
            ),
            ...Object.entries(bounds).map(([name, both]) => `${name}=${both.join("..")}`),
          ].join("&");
          const listed = (wanted, unbound) =>
            onePerEntry(
              select(entriesOf(model, rule), rule, wanted).filter(({ price }) =>
                Object.entries(bounds).every(
                  ([name, [min, max]]) =>
                    name === unbound ||
                    ((min === "" || amountOf(price) >= min) && (max === "" || amountOf(price) <= max)),
                ),
              ),
            );

          const view = ask(fragment);
          const titles = listed(chosen).map(({ title }) => title);
          const pages = Array.from({ length: view.pagination.count }, (_, at) =>
            ask(`${fragment}&page=${at + 1}`),
          );
          assert.deepEqual(
            [view.total, view.dropped, pages.flatMap((page) => page.titles)],
            [titles.length, [], titles],
            fragment,
          );
          // The variant that is shown is the first that passes.
          const keysOf = ({ price, size, type }) => [price, size, type];
          assert.deepEqual(
            pages.flatMap((page) => page.shown.map(({ data }) => keysOf(data))),
            listed(chosen).map(keysOf),
            fragment,
          );
          for (const page of pages) assert.deepEqual(ask(page.url).titles, page.titles, page.url);
          const wantedKey = keyOf(chosen);
          const archive =
            Object.keys(bounds).length === 0 &&
            archives.find((own) => own.rule === rule && keyOfArchive(own) === wantedKey);
          assert.equal(
            view.url.includes("#") ? undefined : view.url,
            archive ? archive.url : undefined,
            fragment,
          );

          for (const { name } of file.parameters) {
            const { values, plural } = PARAMETERS[name];
            const own = chosen[name] ?? [];
            const offered = new Map(view.facets[name].map((facet) => [inEnglish(facet.value), facet]));
            for (const value of values.filter((one) => !rule.exclude.includes(one))) {
              const picked = listed({ ...chosen, [name]: [...(plural ? own : []), value] }, name).length;
              const matches =
                plural && rule.match === "all" ? picked : listed({ ...chosen, [name]: [value] }, name).length;
              const facet = offered.get(value);
              assert.equal(facet?.matches ?? 0, matches, `${fragment}: ${name}=${value}`);
              if (!facet || own.includes(value)) continue;
              assert.deepEqual(
                [facet.count, ask(facet.url).total],
                [picked, picked],
                `${fragment}: ${facet.url}`,
              );
              seen.facets++;
            }
          }
          seen[archive ? "pages" : "fragments"]++;
          seen.variants += file.variants !== undefined && titles.length > 0;
          seen.empty += titles.length === 0;
          seen.bounds += Object.keys(bounds).length;
          seen.sorted += "sort" in chosen;
          seen.longLists += Object.values(chosen).some(({ length }) => length > rule.maxValues);
          seen.linkedDates += file.linkedDates.some(({ days }) => Object.keys(days).length > 0);
        }
      }
    },
  );
  checkProperty(property, { seed: 2026, numRuns: 200 }, () => {
    assert.ok(
      Object.values(seen).every((amount) => amount > 10),
      JSON.stringify(seen),
    );
  });
});

test("a state that has a page shows what the page shows, and the option changes no page", () => {
  let compared = 0;
  const property = fc.property(interactiveSiteModel, (model) => {
    const urls = planModel(model).plan.rules.flatMap(({ pages }) => pages.map(({ url }) => url));
    assert.deepEqual(urls.sort(), [...oracle(model).pages.keys()].sort());
    for (const { rule, view, base, ask } of basesOf(model)) {
      const pages = view.rulePlan.pages.filter(({ archive }) => view.baseOf(archive) === base);
      for (const page of pages.filter((_, at) => at % Math.ceil(pages.length / 15) === 0)) {
        const [router, shown] = [view.routerOf(page), ask(page.url)];
        // Two patterns can spell one state, and the browser then goes to the earlier.
        if (shown.url !== page.url && view.archiveOf(shown) !== page.archive) continue;
        const pick = ({ url, title, total, pagination, active }) => ({
          url,
          title,
          total,
          pages: pagination.pages,
          active: active.map(({ name, value, title: own }) => `${name} ${value} ${own}`).sort(),
        });
        assert.deepEqual(pick(shown), pick(router));
        assert.deepEqual(
          shown.shown.map((entry, at) => entry === rowsOfPage(page)[at]?.entry),
          rowsOfPage(page).map(() => true),
        );
        for (const [name, facets] of Object.entries(shown.facets)) {
          const printed = router.facets[name].map(({ value }) => value);
          const alike = ({ value, title, matches, count, active, depth }) => ({
            value,
            title,
            matches,
            count,
            active,
            depth,
          });
          // By count, a term moves with its parent, which only the browser may offer.
          const hasMoreParents =
            rule.facetOrder === "count" &&
            facets.some(({ depth }) => depth > 0) &&
            facets.length > printed.length;
          const listOf = (some) =>
            (hasMoreParents ? some.toSorted((a, b) => (a.value < b.value ? -1 : 1)) : some).map(alike);
          assert.deepEqual(
            listOf(facets.filter(({ value }) => printed.includes(value))),
            listOf(router.facets[name]),
            page.url,
          );
        }
        compared++;
      }
    }
  });
  checkProperty(property, { seed: 2027, numRuns: 200 }, () => {
    assert.ok(compared > 1000, String(compared));
  });
});

test("router.options has the engine's facets and the oracle's counts, and on a rule that is not interactive only pages", () => {
  const seen = { compared: 0, empty: 0, fragments: 0, noUrl: 0 };
  const property = fc.property(fc.oneof(interactiveSiteModel, siteModel), (model) => {
    const { archives } = oracle(model);
    for (const [ruleIndex, view] of planModel(model).views.entries()) {
      const rule = model.rules[ruleIndex];
      const all = [...view.rulePlan.standIns, ...view.rulePlan.archives];
      for (const archive of all.filter((_, index) => index % Math.ceil(all.length / 8) === 0)) {
        const { options } = view.routerOfArchive(archive);
        const { chosen } = archives.find((known) => known.rule === rule && known.url === archive.url);
        for (const [name, values] of Object.entries(options)) {
          for (const { value, matches, active, url } of values) {
            const kept = PARAMETERS[name].plural && rule.match === "all" ? (chosen[name] ?? []) : [];
            const wanted = { ...chosen, [name]: [...kept, inEnglish(value)] };
            assert.equal(
              matches,
              onePerEntry(select(entriesOf(model, rule), rule, wanted)).length,
              `${archive.url} ${name}=${value}`,
            );
            assert.equal(active, chosen[name]?.includes(inEnglish(value)) ?? false);
            if (url === undefined) assert.ok(!view.rule.interactive);
            else assert.ok(url.includes("#") ? view.rule.interactive : view.archiveOf({ url }), url);
            seen.empty += matches === 0;
            seen.noUrl += url === undefined;
            seen.fragments += url?.includes("#") ?? false;
          }
        }
        if (!view.rule.interactive) continue;
        const engine = new Engine(
          JSON.parse(JSON.stringify(new BrowserIndexes(view).of(view.baseOf(archive)))),
        );
        const { answer, options: inBrowser } = engine.answer(engine.urls.read(archive.url), undefined, true);
        const onAnyPage = (facet) => ({ ...facet, url: facet.url.replace(/^#/, () => `${archive.url}#`) });
        assert.deepEqual(
          options,
          Object.fromEntries(
            Object.entries(inBrowser).map(([name, facets]) => [name, facets.map(onAnyPage)]),
          ),
        );
        for (const [name, facets] of Object.entries(answer.facets))
          for (const facet of facets)
            assert.deepEqual(
              options[name].find(({ value }) => value === facet.value),
              onAnyPage(facet),
            );
        seen.compared++;
      }
    }
  });
  checkProperty(property, { seed: 2028, numRuns: 150 }, () =>
    assert.ok(
      Object.values(seen).every((amount) => amount > 20),
      JSON.stringify(seen),
    ),
  );
});
