import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { releasedSite } from "../support/released.js";
import { REPO, Site, typeErrors } from "../support/site.js";

const CONFIG = `{
  filters: {
    letter: defineFilter<{ key: string }>({ values: (item, { key }) => [String(item.data[key])] }),
    range: defineFilter({ values: () => "Alps" }),
  },
  // @ts-expect-error: no such code
  allow: ["no-date", "no-dates"],
  rules: {
    options: { where: (item) => item.data.tags.includes("x"), criteria: {
      a: "category:styles",
      b: { type: "tags", match: "all", group: "x" },
      c: { type: "letter", key: "title" },
      // @ts-expect-error: not an option of year
      d: { type: "year", group: "x" },
    } },
    // @ts-expect-error: a handle is a text
    handle: { criteria: { e: { type: "field", handle: 1 } } },
    // @ts-expect-error: no such type
    typo: { criteria: { f: "categroy" } },
    // @ts-expect-error: the site's own option has a type too
    own: { criteria: { g: { type: "letter", key: 1 } } },
    // @ts-expect-error: not an option of a rule
    rule: { perpage: 2 },
    shop: { variants: { by: "Handle" }, standIn: "first-page", search: { fields: ["title"] }, computed: {
      price: (item) => item.data.sale ?? item.data.price,
      // @ts-expect-error: a computed key's function gets an item
      slip: (item) => item.dta.price,
      // @ts-expect-error: a computed key is a function
      fixed: 3,
    } },
    // @ts-expect-error: the key of the records' shared value is "by"
    rows: { variants: { key: "Handle" } },
    params: {
      segments: ["<view:list|grid>"],
      criteria: { year: "year", style: "category:styles", tags: { type: "tags", match: "all" }, size: { type: "field", handle: "size" }, hills: "range",
        sizes: { type: "field", handle: "size", multiple: true }, by: { type: "sort", values: { new: { orderBy: "-date", title: "Newest" } } } },
      title({ params }) {
        // @ts-expect-error: a year is a text
        params.year.title;
        // @ts-expect-error: a plural filter gives a list
        params.tags.title;
        // @ts-expect-error: so does one with multiple
        params.sizes.label;
        // @ts-expect-error: a term has no label
        params.style.label;
        // @ts-expect-error: the site's own type is no range
        params.hills.min;
        return [params.year.length, params.style.parent?.title, params.tags[0]?.slug, params.size.label, params.sizes[0]?.label, params.by.slug, params.view].join();
      },
    },
  },
}`;

const TEMPLATE = `import type { RouterData } from "eleventy-plugin-router";
const criteria = { year: "year", tags: { type: "tags" }, place: "entry:places" } as const;
export default function ({ entries, router, title, year, place, ...rest }: RouterData<typeof criteria>): string {
  // @ts-expect-error: the page may have no place
  place.title;
  // @ts-expect-error: Eleventy keeps this name
  rest.tags;
  // @ts-expect-error: no such parameter
  router.params.yaer;
  return [title, year?.length, place?.url, router.params.tags?.[0]?.title, entries[0]?.data.title, entries[0]?.variant?.price, router.options.year?.[0]?.matches, router.total].join();
}`;

test("the types accept each filter's own options, and give each parameter's variable", async () =>
  assert.equal(
    await typeErrors(new Site(CONFIG, { "list.ts": TEMPLATE }), "router.config.ts", "list.ts"),
    "",
  ));

test("an editor shows a sentence for every option, from the published types", () => {
  const file = join(REPO, "dist/index.d.ts");
  const program = ts.createProgram([file], { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const [documented, undocumented, visited] = [new Set(), new Set(), new Set()];
  const visit = (type) => {
    if (visited.has(type)) return;
    visited.add(type);
    if (type.isUnion()) return type.types.forEach(visit);
    if (checker.isArrayType(type)) return checker.getTypeArguments(type).forEach(visit);
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return;
    for (const property of type.getProperties()) {
      if (property.declarations?.every((node) => !node.getSourceFile().fileName.includes("/dist/"))) continue;
      (property.getDocumentationComment(checker).length > 0 ? documented : undocumented).add(property.name);
      visit(checker.getTypeOfSymbol(property));
    }
  };
  for (const symbol of exported.filter(({ name }) =>
    /^(RouterConfig|RuleConfig|Criterion|Words)$/.test(name),
  ))
    visit(checker.getDeclaredTypeOfSymbol(checker.getAliasedSymbol(symbol)));
  // These are the tag of a criterion, and the plural categories of a word.
  assert.deepEqual(
    [...undocumented].filter((name) => !/^(type|zero|one|two|few|many|other)$/.test(name)),
    [],
  );
  for (const name of [
    "perPage",
    "maxPages",
    "edges",
    "until",
    "facetOrder",
    "distinct",
    "limit",
    "searchFailed",
  ])
    assert.ok(documented.has(name), name);
});

test("the configs of 0.2.0 and 0.3.0 still type-check", async () => {
  assert.equal(await typeErrors(releasedSite("0.2.0"), "router.config.ts", "typed.ts"), "");
  assert.equal(await typeErrors(releasedSite("0.3.0"), "router.config.ts"), "");
});
