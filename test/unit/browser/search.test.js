import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Engine } from "../../../dist/browser/engine.js";
import { placesOf } from "../../../dist/browser/format.js";
import { packNumber, unpackNumbers } from "../../../dist/browser/search/word-format.js";
import { WordIndex } from "../../../dist/browser/search/word-index.js";
import { explainUrl } from "../../../dist/cli/explain/url.js";
import { wordsIn } from "../../../dist/common/search-words.js";
import { resolveConfig } from "../../../dist/config/resolve.js";
import { planSite } from "../../../dist/plan-site.js";
import { rowsByLanguage } from "../../../dist/plan/browser-files.js";
import { describeProblems, Problems } from "../../../dist/problems.js";
import { BrowserIndexes, indexedRows } from "../../../dist/view/browser-index.js";
import { wordFilesOf } from "../../../dist/view/word-files.js";
import { checkProperty } from "../../support/property.js";
import { assertHolds } from "../../support/site.js";

/** Plans a shop of some records, and searches it as the browser does. `trips` lists the files of each request. */
function shop(records, rule = {}, base = "shop") {
  const problems = new Problems();
  const config = { rules: { [base]: { source: "all", interactive: true, search: true, ...rule } } };
  const site = {
    items: [],
    collections: {},
    inputDir: "./",
    pathPrefix: "/",
    globalData: { all: records },
    ownPages: new Map(),
    now: 0,
  };
  const planned = planSite(resolveConfig(config, "config", problems), site, problems);
  const [view] = planned.views;
  const { bound, bases } = view.rulePlan;
  const files = wordFilesOf(bound, rowsByLanguage(bound).get(undefined), undefined, planned.content);
  const engine = new Engine(new BrowserIndexes(view).of(bases[0]));
  const index = new WordIndex(JSON.parse(files.get("words.json")), engine.file, placesOf(engine.file));
  function ask(query, filters = "") {
    const trips = [];
    const steps = index.search(query);
    let step;
    while (!(step = steps.next()).done) {
      trips.push(step.value);
      for (const name of step.value) index.add(name, JSON.parse(files.get(name)));
    }
    const { answer, entries } = engine.answer(engine.urls.read(`#${filters}`), step.value);
    const found = entries.map((row) => indexedRows(bases[0])[row].entry);
    return { ...answer, trips, found, titles: found.map(({ title }) => title) };
  }
  return { ask, files, planned, warnings: describeProblems(problems.warnings) };
}
const named = (...names) => names.map((name) => ({ name }));

/** Each word as it may be written, and as the oracle compares it. */
const SPELLINGS = {
  ...Object.fromEntries(
    [
      "tea",
      "teapot",
      "steam",
      "team",
      "pot",
      "potato",
      "chocolate",
      "ab12",
      "ab123",
      "7",
      "чайник",
      "чаща",
    ].map((word) => [word, word]),
  ),
  TEAPOTS: "teapots",
  Café: "cafe",
  Straße: "strasse",
  Łódź: "lodz",
  smørbrød: "smorbrod",
  Œuf: "oeuf",
  ΟΔΟΣ: "οδοσ",
  οδός: "οδοσ",
  東京都: "東京都",
  京都東京: "京都東京",
  コーヒー: "コーヒー",
  ชาเย็น: "ชาเย็น",
};
const TYPED = {
  ...SPELLINGS,
  ...Object.fromEntries(
    "te t pota ab1 ab13 чаин taepot teapto stean tean chocolaet chcolaet choclat teapots5 tae zebra 京 京都 東京都東 都東京 ーヒ ヒー เย็ strase"
      .split(" ")
      .map((word) => [word, word]),
  ),
};
// The short i loses its mark, as an accent does.
SPELLINGS.чайник = TYPED.чайник = "чаиник";
const FOLDED = Object.fromEntries(
  Object.entries(TYPED).map(([word, folded]) => [word.toLowerCase(), folded]),
);
const isUnspaced = (word) => /[\u0e00-\u0e7f\u3000-\u9fff]/.test(word);

/** Every text that is one addition, removal, replacement or swap away from a word. */
function oneEditFrom(word, letters) {
  return Array.from({ length: word.length + 1 }, (_, at) => {
    const [start, rest] = [word.slice(0, at), word.slice(at)];
    const swapped = start + rest.slice(1, 2) + rest.slice(0, 1) + rest.slice(2);
    return [
      start + rest.slice(1),
      swapped,
      ...letters.flatMap((letter) => [start + letter + rest, start + letter + rest.slice(1)]),
    ];
  }).flat();
}

test("the search equals a plain scan of the texts, beside filters and with variants", () => {
  const text = fc.array(fc.constantFrom(...Object.keys(SPELLINGS)), { minLength: 1, maxLength: 4 });
  const variant = fc.record({ note: text, size: fc.constantFrom(1, 2), price: fc.nat(3) });
  const product = fc.record({
    name: text,
    aisle: fc.constantFrom(1, 1, 2),
    variants: fc.array(variant, { minLength: 1, maxLength: 2 }),
  });
  const query = fc.record({
    words: fc.uniqueArray(fc.constantFrom(...Object.keys(TYPED)), {
      minLength: 1,
      maxLength: 2,
      selector: (word) => TYPED[word],
    }),
    size: fc.constantFrom(0, 1),
  });
  const seen = { found: 0, none: 0, corrected: 0, unspaced: 0, reordered: 0 };
  const property = fc.property(
    fc.array(product, { minLength: 2, maxLength: 12 }),
    fc.array(query, { minLength: 12, maxLength: 12 }),
    (products, queries) => {
      const records = products.map(({ name, aisle, variants }, id) => ({
        id,
        aisle,
        name: name.join(", "),
        variants: variants.map((own) => ({ ...own, note: `<p>${own.note.join("</p><p>")}</p>` })),
      }));
      const rule = { variants: "variants", orderBy: "price", criteria: { aisle: "field", size: "field" } };
      const { ask } = shop(records, rule, "<aisle>");
      const fold = (words) => words.map((word) => SPELLINGS[word]);
      const rows = products
        .flatMap(({ name, aisle, variants }, id) =>
          variants.map(({ note, size, price }) => ({
            id,
            aisle,
            size,
            price,
            fields: [fold(name), fold(note)],
          })),
        )
        .sort((a, b) => a.price - b.price);
      const allWords = rows.flatMap(({ fields }) => fields.flat());
      const matches = (word, typed) => (isUnspaced(typed) ? word.includes(typed) : word.startsWith(typed));
      const firstAisle = Math.min(...products.map(({ aisle }) => aisle));

      for (const { words, size } of queries) {
        if (size && !rows.some((row) => row.aisle === firstAisle && row.size === size)) continue;
        const typed = words.map((word) => TYPED[word]);
        const allowed = typed.map((word) => {
          if (
            allWords.some((known) => matches(known, word)) ||
            word.length < 4 ||
            /\d/.test(word) ||
            isUnspaced(word)
          )
            return [word];
          const letters = [...new Set(allWords.join(""))].filter(
            (letter) => !isUnspaced(letter) && !/\d/.test(letter),
          );
          const near = oneEditFrom(word, letters);
          const known = (texts) =>
            texts.filter((candidate) => candidate.length > 2 && allWords.includes(candidate));
          const isTwoAway = (candidate) =>
            oneEditFrom(candidate, [...word]).some((between) => near.includes(between));
          return known(near).length > 0 || word.length < 8 ? known(near) : allWords.filter(isTwoAway);
        });
        const { found, corrected, total } = ask(words.join(" "), size ? `size=${size}` : "");
        const used = corrected?.split(" ").map((word) => FOLDED[word] ?? word) ?? typed;
        if (corrected)
          used.forEach((word, at) => assert.ok(allowed[at].includes(word), `${typed} as ${used}`));

        const costOf = ({ fields }, word) => {
          const field = fields.findIndex((all) => all.some((known) => matches(known, word)));
          return field < 0
            ? Infinity
            : field * 100 + (isUnspaced(word) || fields[field].includes(word) ? 0 : 1);
        };
        // Where nothing is corrected, no allowed reading of the query may have had a result.
        const hasReading = (row) =>
          row.aisle === firstAisle &&
          allowed.every((all) => all.some((word) => costOf(row, word) < Infinity));
        if (!corrected && String(allowed) !== String(typed)) assert.ok(!rows.some(hasReading), String(words));
        const passing = rows
          .filter((row) => row.aisle === firstAisle && (!size || row.size === size))
          .map((row) => ({ ...row, cost: used.reduce((sum, word) => sum + costOf(row, word), 0) }))
          .filter(({ cost }) => cost < Infinity);
        const best = passing
          .toSorted((a, b) => a.cost - b.cost)
          .filter((row, at, all) => all.findIndex(({ id }) => id === row.id) === at);
        assert.deepEqual(
          [total, found.map(({ data }) => [data.id, data.price])],
          [best.length, best.map(({ id, price }) => [id, price])],
          String(words),
        );
        seen[total > 0 ? "found" : "none"]++;
        seen.corrected += corrected !== undefined;
        seen.unspaced += total > 0 && typed.some(isUnspaced);
        seen.reordered += total > 1 && best[0].id !== passing[0].id;
      }
    },
  );
  checkProperty(property, { seed: 2030, numRuns: 200 }, () =>
    assert.ok(
      Object.values(seen).every((amount) => amount > 20),
      JSON.stringify(seen),
    ),
  );
});

test("the quick way to an ASCII text's words gives what the general one does", () => {
  const text = fc.string({ unit: fc.constantFrom(..."aB1 '+#-_.\n") });
  fc.assert(
    fc.property(text, (ascii) => assert.deepEqual([...wordsIn(ascii), "e"], wordsIn(`${ascii} é`))),
    { seed: 1, numRuns: 2000 },
  );
});

test("numbers of any size survive packing", () => {
  const numbers = fc.array(fc.oneof(fc.nat(4000), fc.nat(2 ** 31 - 1)));
  fc.assert(
    fc.property(numbers, (all) =>
      assert.deepEqual(unpackNumbers(JSON.stringify(all.map(packNumber).join("")).slice(1, -1)), all),
    ),
    { seed: 1 },
  );
});

test("a typo becomes the nearest word that has most results beside the other words", () => {
  const { ask } = shop(named("Red bark", "Blue bake", "Green bake", "iPhone15 case", "Đèn", "新型iPad"));
  const answers = [
    "bakr",
    "red bakr",
    "iphome",
    "iphone",
    "iphone16",
    "bkr",
    "aquarium",
    "đen",
    "ipad",
    "?!",
    "case bakr",
  ].map((query) => {
    const { corrected, total } = ask(query);
    return `${corrected} ${total}`;
  });
  assert.deepEqual(answers, [
    "bake 2",
    "red bark 1",
    "iphone 1",
    "undefined 1",
    "undefined 0",
    "undefined 0",
    "undefined 0",
    "undefined 1",
    "undefined 1",
    "undefined 0",
    "undefined 0",
  ]);
});

test("a corrected query has the accents of the entries' words, and those that were typed", () => {
  const { ask } = shop(named("Mütze aus München", "Чайник", "Straße"));
  assert.deepEqual(
    ["Münhcen", "muetze Mün", "чайнки", "strase"].map((query) => ask(query).corrected),
    ["münchen", "mütze mün", "чайник", "straße"],
  );
});

test("a word is found as people type it", () => {
  const { ask } = shop([
    ...named("L’orange d'été", "Orange", "שָׁלוֹם", "مُحَمَّد", "أحمد ١٢٣", "Part AB-1234"),
    { name: "Code", note: "Use List<String> if a<b" },
  ]);
  const expected = {
    orange: ["L’orange d'été", "Orange"],
    "l'orange ete": ["L’orange d'été"],
    שלום: ["שָׁלוֹם"],
    محمد: ["مُحَمَّد"],
    "احمد 123": ["أحمد ١٢٣"],
    ab1234: ["Part AB-1234"],
    "ab-12": ["Part AB-1234"],
    string: ["Code"],
  };
  for (const [query, titles] of Object.entries(expected)) {
    const answer = ask(query);
    assert.deepEqual([answer.titles, answer.corrected], [titles, undefined], query);
  }
});

test("fields names the keys by importance, numbers are words there, and no other key is in the index", () => {
  const records = [
    { name: "Lid", specs: { code: 4711 }, cost: "secret" },
    { name: "4711 water" },
    { name: "Draft 4711", draft: true },
  ];
  const { ask, files } = shop(records, { search: { fields: ["specs.code", "title"] } });
  assert.deepEqual(ask("4711").titles, ["Lid", "4711 water"]);
  assert.doesNotMatch([...files.values()].join(), /secret|draft/);
  assertHolds(
    shop(records, { search: { fields: ["title", "spec"] } }).warnings,
    "[unused-field]",
    '"spec" (nearest: "specs")',
  );
});

test("a search finds a computed key, and not the value that it replaces", () => {
  const computed = { note: ({ data }) => data.note.replace("tin", "pewter") };
  for (const search of [true, { fields: ["note"] }]) {
    const { ask } = shop([{ name: "Mug", note: "tin" }], { computed, search });
    assert.deepEqual([ask("pewter").titles, ask("tin").titles], [["Mug"], []]);
  }
});

test("a large index has at most 200 files, and a search loads few of them", () => {
  const wordOf = (number) =>
    (number * 7919 + 26 ** 5).toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit]);
  const records = Array.from({ length: 600 }, (_, at) => ({
    name: `Item ${at}`,
    text: Array.from({ length: 60 }, (_, word) => wordOf(at * 60 + word)).join(" "),
  }));
  const { ask, files } = shop(records);
  assert.ok(files.size > 5 && files.size <= 200, String(files.size));
  const { titles, trips } = ask(wordOf(6000));
  assert.deepEqual([titles, trips.flat().length], [["Item 100"], 1]);
  // This vocabulary is too long for the first file, so only a typo loads it.
  const typo = ask(`${wordOf(12_000)}x`);
  assert.deepEqual([typo.corrected, typo.titles], [wordOf(12_000), ["Item 200"]]);
  assert.ok(typo.trips.flat().includes(JSON.parse(files.get("words.json")).vocabulary.file));
  assert.equal(ask("r").total, records.filter(({ text }) => /\br/.test(text)).length);
});

test("a query is cut after ten words", () => {
  const words = "a b c d e f g h i j";
  assert.deepEqual(shop(named(words)).ask(`${words} missing`).titles, [words]);
});

test("explain answers a search, and the built-in search needs an interactive rule", () => {
  const { planned } = shop(named("Clay teapot", "Tin mug"));
  assertHolds(explainUrl("/shop/#q=taepot", planned).text, 'the search is for "teapot"', "1 entry", "all[0]");
  assert.throws(
    () => shop(named("Mug"), { interactive: false }),
    /not interactive[^]*interactive: true, or use search: "pagefind"/,
  );
  assert.throws(() => shop(named("Mug"), { search: { feilds: [] } }), /\{ fields: /);
});
