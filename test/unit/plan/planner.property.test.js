import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { rowsOfOutput, rowsOfPage } from "../../../dist/plan/archives.js";
import { selectionsFor } from "../../../dist/view/selections.js";
import { crawl } from "../../support/model/crawl.js";
import { oracle } from "../../support/model/oracle.js";
import { PARAMETERS } from "../../support/model/parameters.js";
import { planModel, siteModel } from "../../support/model/sites.js";

test("the planner equals the naive oracle: URLs, entries, order, feeds, stand-ins and redirects", () => {
  const exercised = new Set();
  const seen = { feeds: 0, redirects: 0, standIns: 0, records: 0, frenchUris: 0, entryClashes: 0 };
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
      seen.frenchUris += url.includes("fr/places");
    }
    seen.feeds += feeds.size;
    seen.redirects += redirects.size;
    seen.standIns += standIns.length;
    seen.entryClashes += plan.lost.has(model.permalink);
  });
  fc.assert(property, { seed: 2019, numRuns: 700 });
  assert.deepEqual([...exercised].sort(), Object.keys(PARAMETERS).sort());
  assert.ok(
    Object.values(seen).every((amount) => amount > 5),
    JSON.stringify(seen),
  );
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
  fc.assert(property, { seed: 2022, numRuns: 300 });
  assert.ok(total > 3000, String(total));
});

/** A term is the same under its French URL. */
const pairOf = (name, value) => `${name}=${value.replace(/^fr\//, "")}`;

test("every link is a page, every count is true, and numbered pages hold each entry once", () => {
  const seen = { facets: 0, clashes: 0, lists: 0 };
  const property = fc.property(siteModel, (model) => {
    const { views, plan } = planModel(model);
    const built = new Map(
      views.flatMap((view) =>
        view.rulePlan.pages.map((page) => [page.url, { page, router: view.routerOf(page) }]),
      ),
    );
    seen.clashes += plan.lost.size;
    const standIns = (view) =>
      view.rulePlan.standIns.map((archive) => ({ archive, number: 1, url: archive.url }));

    for (const view of views) {
      const valuesOf = ({ active }) => active.map(({ name, value }) => pairOf(name, value)).sort();
      const linked = [...view.rulePlan.pages, ...standIns(view)];
      const routerAt = new Map(linked.map((page) => [page.url, view.routerOf(page)]));
      for (const { url } of standIns(view)) assert.ok([...model.ownUrls, model.permalink].includes(url));
      const existing = new Set(linked.map((page) => valuesOf(view.routerOf(page)).join()));
      const allValues = new Set(linked.flatMap((page) => valuesOf(view.routerOf(page))));

      for (const page of view.rulePlan.pages) {
        const router = view.routerOf(page);
        const follow = (url) => {
          assert.ok(routerAt.has(url), `${url} from ${router.url}`);
          return routerAt.get(url);
        };
        const here = valuesOf(router);
        const picking = (pair) => {
          const [name] = pair.split("=");
          return [
            ...here.filter((own) => PARAMETERS[name].plural || !own.startsWith(`${name}=`)),
            pair,
          ].sort();
        };

        const offered = [];
        for (const [name, facets] of Object.entries(router.facets)) {
          for (const { value, url, count, active } of facets) {
            const [pair, target] = [pairOf(name, value), follow(url)];
            assert.equal(active, here.includes(pair));
            assert.equal(count, active ? router.total : target.total);
            // The last value of a parameter in the base cannot be dropped, so it leads to this very archive.
            const isInBase =
              view.rule.base.slots.some((slot) => slot.name === name) && url === router.pagination.first;
            if (active)
              assert.deepEqual(valuesOf(target).includes(pair) && valuesOf(target), isInBase && here);
            else assert.deepEqual(valuesOf(target), picking(pair));
            if (!active) offered.push(pair);
            seen.facets++;
          }
        }
        const oneStepAway = [...allValues].filter(
          (pair) => !here.includes(pair) && existing.has(picking(pair).join()),
        );
        assert.deepEqual(offered.sort(), oneStepAway.sort());

        for (const { removeUrl } of router.active)
          if (removeUrl) assert.ok(follow(removeUrl).active.length < here.length);
        const [selection] = selectionsFor(view, undefined, router.rawParams);
        assert.deepEqual(valuesOf(follow(view.links.find(selection).url)), here);

        const { pages, first, last, previous, next, number } = router.pagination;
        const urls = pages.map(({ url }) => url);
        assert.deepEqual(
          [first, previous, router.url, next, last],
          [urls[0], urls[number - 2], urls[number - 1], urls[number], urls.at(-1)],
        );
        const files = urls.flatMap((url) => rowsOfPage(built.get(url).page).map(({ entry }) => entry.file));
        assert.deepEqual([files.length, new Set(files).size], [router.total, router.total]);
        seen.lists += router.url.includes(",");
      }
    }
  });
  fc.assert(property, { seed: 2020, numRuns: 250 });
  assert.ok(
    Object.values(seen).every((amount) => amount > 20),
    JSON.stringify(seen),
  );
});

test("facets are worked out only when read, and a list's numbered pages share them", () => {
  let laterPages = 0;
  const property = fc.property(siteModel, (model) => {
    for (const view of planModel(model).views) {
      const routers = view.allRouters();
      assert.equal([...view.facets.archivesRead].length, 0);
      for (const [at, { number }] of view.rulePlan.pages.entries()) {
        if (number === 1) continue;
        laterPages++;
        assert.equal(routers[at].facets, routers[at - 1].facets);
      }
    }
  });
  fc.assert(property, { seed: 2019, numRuns: 50 });
  assert.ok(laterPages > 0);
});

test("of the archives with the same entries, the simplest is the one that is no repeat", () => {
  let repeats = 0;
  const property = fc.property(siteModel, (model) => {
    for (const rule of planModel(model).plan.rules) {
      const archives = [...rule.standIns, ...rule.archives];
      const patterns = [...new Set(archives.map(({ segments }) => segments))];
      const simplestFirst = archives.toSorted(
        (a, b) =>
          a.segments.length - b.segments.length ||
          patterns.indexOf(a.segments) - patterns.indexOf(b.segments) ||
          (a.url < b.url ? -1 : 1),
      );
      const seen = new Set();
      for (const archive of simplestFirst) {
        const files = archive.rows.map(({ entry }) => entry.file).join();
        assert.equal(rule.repeats().has(archive), seen.has(files), archive.url);
        seen.add(files);
      }
      repeats += rule.repeats().size;
    }
  });
  fc.assert(property, { seed: 2021, numRuns: 100 });
  assert.ok(repeats > 100);
});
