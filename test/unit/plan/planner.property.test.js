import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { firstPageOf, rowsOfOutput, rowsOfPage } from "../../../dist/plan/archives.js";
import { selectionsFor } from "../../../dist/view/selections.js";
import { crawl } from "../../support/model/crawl.js";
import { offersOf, oracle } from "../../support/model/oracle.js";
import { PARAMETERS } from "../../support/model/parameters.js";
import { planModel, siteModel } from "../../support/model/sites.js";
import { checkProperty } from "../../support/property.js";

test("the planner equals the naive oracle: URLs, entries, order, feeds, stand-ins and redirects", () => {
  const exercised = new Set();
  const seen = {
    feeds: 0,
    redirects: 0,
    standIns: 0,
    records: 0,
    frenchUris: 0,
    afterStandIns: 0,
    entryClashes: 0,
    variants: 0,
    computed: 0,
  };
  const property = fc.property(siteModel, (model) => {
    const { plan } = planModel(model);
    const all = (key) => plan.rules.flatMap((rule) => rule[key]);
    const listing = (files, rowsOf) =>
      new Map(files.map((file) => [file.url, rowsOf(file).map(({ entry }) => entry.title)]));
    const { pages, feeds, redirects, standIns } = oracle(model);
    assert.equal(all("pages").length, pages.size);
    assert.deepEqual(listing(all("pages"), rowsOfPage), pages);
    assert.deepEqual(listing(all("outputs"), rowsOfOutput), feeds);
    assert.deepEqual(
      all("standIns")
        .map(({ url }) => url)
        .sort(),
      standIns.sort(),
    );
    assert.deepEqual(new Map(plan.redirects().map(({ from, archive }) => [from, archive.url])), redirects);

    for (const { archive, url } of all("pages")) {
      for (const { parameter } of archive.choices) exercised.add(parameter.name);
      seen.records += archive.bound.rule.source !== undefined;
      seen.variants += archive.total < archive.rows.length;
      seen.computed += "size" in archive.bound.rule.computed;
      seen.afterStandIns += archive.isStandIn === true;
      seen.frenchUris += url.includes("fr/places");
    }
    seen.feeds += feeds.size;
    seen.redirects += redirects.size;
    seen.standIns += standIns.length;
    seen.entryClashes += plan.lost.has(model.permalink);
  });
  checkProperty(property, { seed: 2019, numRuns: 700 }, () => {
    assert.deepEqual([...exercised].sort(), Object.keys(PARAMETERS).sort());
    assert.ok(
      Object.values(seen).every((amount) => amount > 5),
      JSON.stringify(seen),
    );
  });
});

test("the built-in template's links lead from a rule's base to each of its pages, and nowhere else", () => {
  let total = 0;
  const property = fc.property(siteModel, (model) => {
    const planned = planModel(model);
    for (const view of planned.views) {
      const { pages, standIns } = view.rulePlan;
      const reached = crawl(planned, view);
      for (const { url } of standIns) reached.delete(url);
      assert.deepEqual([...reached].sort(), pages.map(({ url }) => url).sort());
      total += pages.length;
    }
  });
  checkProperty(property, { seed: 2022, numRuns: 300 }, () => {
    assert.ok(total > 3000, String(total));
  });
});

/** A term is the same under its French URL. */
const pairOf = (name, value) => `${name}=${value.replace(/^fr\//, "")}`;

test("each facet has the oracle's values, links, counts and matches", () => {
  const seen = { offers: 0, inLists: 0, shrunk: 0, empty: 0, sorted: 0 };
  const property = fc.property(siteModel, (model) => {
    const { views } = planModel(model);
    const { archives } = oracle(model);
    for (const [at, view] of views.entries()) {
      const own = archives.filter(({ rule }) => rule === model.rules[at]);
      const byUrl = new Map(own.map((archive) => [archive.url, archive]));
      // A large plan has many archives that are alike, so some stand for all.
      const step = Math.ceil(view.rulePlan.archives.length / 25);
      for (const archive of view.rulePlan.archives.filter((_, index) => index % step === 0)) {
        const facets = Object.entries(view.facets.facetsOf(archive)).flatMap(([name, list]) =>
          list.map((facet) => ({ name, ...facet })),
        );
        const offers = facets.filter(({ active }) => !active);
        assert.deepEqual(
          new Map(
            offers.map(({ name, value, url, count, matches }) => [
              pairOf(name, value),
              { url, count, matches },
            ]),
          ),
          offersOf(model, own, byUrl.get(archive.url)),
          archive.url,
        );
        const commas = (url) => url.split(",").length;
        seen.offers += offers.length;
        seen.inLists += offers.filter(({ count, matches }) => count !== matches).length;
        seen.shrunk += offers.filter(({ url }) => commas(url) < commas(archive.url)).length;
        seen.empty += archive.rows.length === 0;
        seen.sorted += "sort" in byUrl.get(archive.url).chosen;
      }
    }
  });
  checkProperty(property, { seed: 2023, numRuns: 300 }, () => {
    assert.ok(
      Object.values(seen).every((amount) => amount > 20),
      JSON.stringify(seen),
    );
  });
});

test("an active value leads to a page without it, and numbered pages hold each entry once", () => {
  const seen = { active: 0, clashes: 0, lists: 0 };
  const property = fc.property(siteModel, (model) => {
    const { views, plan } = planModel(model);
    seen.clashes += plan.lost.size;
    for (const view of views) {
      const { pages, standIns } = view.rulePlan;
      const byUrl = new Map([...pages, ...standIns.map(firstPageOf)].map((page) => [page.url, page]));
      const valuesAt = (url) =>
        Object.entries(view.routerOf(byUrl.get(url)).rawParams)
          .flatMap(([name, text]) => text.split(",").map((value) => pairOf(name, value)))
          .sort();

      for (const page of pages) {
        const router = view.routerOf(page);
        const here = valuesAt(page.url);
        for (const [name, facets] of Object.entries(router.facets)) {
          for (const { value, url, count, active } of facets) {
            assert.equal(active, here.includes(pairOf(name, value)));
            if (!active) continue;
            assert.equal(count, router.total);
            // The last value of a parameter in the base cannot be dropped, so it leads to this very archive.
            const isKept =
              view.rule.base.slots.some((slot) => slot.name === name) && url === page.archive.url;
            assert.ok(isKept || !valuesAt(url).includes(pairOf(name, value)), `${url} from ${page.url}`);
            seen.active++;
          }
        }
        for (const { name, removeUrl } of router.active) {
          assert.notEqual(name, "sort");
          if (removeUrl) assert.ok(valuesAt(removeUrl).length < here.length);
        }
        const [selection] = selectionsFor(view, undefined, router.rawParams);
        assert.deepEqual(valuesAt(view.links.find(selection).url), here);
        if ("sort" in router.rawParams || router.total === 0) assert.equal(router.indexable, false);

        const { pages: numbered, first, last, previous, next, number } = router.pagination;
        const urls = numbered.map(({ url }) => url);
        assert.deepEqual(
          [first, previous, router.url, next, last],
          [urls[0], urls[number - 2], urls[number - 1], urls[number], urls.at(-1)],
        );
        const files = urls.flatMap((url) => rowsOfPage(byUrl.get(url)).map(({ entry }) => entry.file));
        assert.deepEqual([files.length, new Set(files).size], [router.total, router.total]);
        seen.lists += router.url.includes(",");
      }
    }
  });
  checkProperty(property, { seed: 2020, numRuns: 240 }, () => {
    assert.ok(
      Object.values(seen).every((amount) => amount > 20),
      JSON.stringify(seen),
    );
  });
});

test("facets are worked out only when read, and a list's numbered pages share them", () => {
  let laterPages = 0;
  const property = fc.property(siteModel, (model) => {
    for (const view of planModel(model).views) {
      const routers = view.allRouters();
      assert.equal([...view.facets.archivesRead].length, 0);
      for (const [at, { number, archive }] of view.rulePlan.pages.entries()) {
        if (number === (archive.isStandIn ? 2 : 1)) continue;
        laterPages++;
        assert.equal(routers[at].facets, routers[at - 1].facets);
      }
    }
  });
  checkProperty(property, { seed: 2019, numRuns: 50 }, () => {
    assert.ok(laterPages > 0);
  });
});

test("of the archives with the same entries, the simplest is the one that is no repeat", () => {
  let repeats = 0;
  const property = fc.property(siteModel, (model) => {
    for (const rule of planModel(model).plan.rules) {
      const archives = [...rule.standIns, ...rule.archives].filter(
        ({ choices }) => !choices.some(({ parameter }) => parameter.isSort),
      );
      const patterns = [...new Set(archives.map(({ segments }) => segments))];
      const simplestFirst = archives.toSorted(
        (a, b) =>
          a.segments.length - b.segments.length ||
          patterns.indexOf(a.segments) - patterns.indexOf(b.segments) ||
          (a.url < b.url ? -1 : 1),
      );
      const seen = new Set();
      for (const archive of simplestFirst) {
        const files = [...new Set(archive.rows.map(({ entry }) => entry.id))].sort().join();
        assert.equal(rule.repeats().has(archive), seen.has(files), archive.url);
        seen.add(files);
      }
      repeats += rule.repeats().size;
    }
  });
  checkProperty(property, { seed: 2021, numRuns: 100 }, () => {
    assert.ok(repeats > 100);
  });
});
