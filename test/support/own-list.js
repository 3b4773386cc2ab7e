import { readFileSync } from "node:fs";
import { join } from "node:path";
import { shopSite } from "./shop.js";
import { REPO } from "./site.js";

/** A site's own list, with every kind of control that <router-list> has. */
export const OWN_LIST = `<router-list index="{{ router.interactive.index }}" url="{{ router.url }}">
<h2 data-router-text="{title}">{{ router.title }}</h2>
<form id="filters">
  {% for o in router.options.colour %}
  <label><input type="checkbox" name="colour" value="{{ o.value }}" {{ "checked" if o.active }}>
    <span data-router-text="{title} ({matches})">{{ o.title }} ({{ o.matches }})</span></label>
  {% endfor %}
  <select name="theme" aria-label="Theme"><option value="" data-router-text="All ({matches})">All</option>
    {% for o in router.options.theme %}<option value="{{ o.title }}">{{ o.title }}</option>{% endfor %}
  </select>
  <input name="price.from" aria-label="From"><input name="price.to" aria-label="To">
  {% if router.search %}<input type="search" name="q" aria-label="Search">{% endif %}
  <button type="reset">Reset</button><button>Go</button>
</form>
<p id="ranges" data-router-each="price"><template><button data-router-text="{title}: {matches}"></button></template></p>
<ul id="chips" data-router-each="active"><template><li><a data-router-text="Remove {title}"></a></li></template></ul>
<button data-router-clear data-router-when="filtered" hidden>Clear</button>
<p id="total" data-router-text="{total} sets, {first}-{last}, page {page} of {pages}" data-router-text-one="{total} set">{{ router.total }} sets</p>
<p data-router-when="failed" hidden>It failed.</p>
<table>
  <thead><tr><th>Name</th><th><button data-router-pick="sort=dearest|cheapest">Price</button></th><th>Colour</th></tr></thead>
  <tbody data-router-entries>
    {% for entry in router.entries %}<tr data-price="{{ entry.data.price }}"><td><a href="{{ entry.url | routerHref }}">{{ entry.data.name }}</a></td><td>{{ entry.data.price }}</td><td><a href="{{ "/shop/" | routerHref }}" data-router-pick="colour={{ entry.data.colour }}">{{ entry.data.colour }}</a></td></tr>{% endfor %}
    <tr data-router-when="empty" hidden><td>None.</td></tr>
  </tbody>
</table>
<nav aria-label="Pages" data-router-each="pages">
  <a data-router-previous href="{{ router.pagination.first | routerHref }}">Previous</a>
  <template><span data-router-when="gap">…</span><a data-router-text="P{page}"></a></template>
  {% for link in router.pagination.shown %}<a href="{{ link.url | routerHref }}">P{{ link.number }}</a>{% endfor %}
  <a data-router-next href="{{ router.pagination.last | routerHref }}">Next</a>
</nav>
<a data-router-more href="{{ router.pagination.last | routerHref }}">More</a>
</router-list>`;

const ELEMENT =
  '<script type="module" src="{{ ("shop" | routerArchive).interactive.element | routerHref }}"></script>';

export const layout = (head = "", body = "") => `<!doctype html><html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width"><title>Jo's Shop – {{ title }}</title>${head}${ELEMENT}</head>
<body ${body}><header><h1>Jo's Tea Shop</h1><a href="{{ "/shop/" | routerHref }}">To the shop</a> <a href="#end">End</a></header>
<main id="swup">{{ content | safe }}</main><footer id="end">Bye</footer></body></html>`;

const CRITERIA = {
  colour: { type: "field", multiple: true },
  theme: "field",
  price: { type: "range", edges: [50] },
  sort: { type: "sort", values: { dearest: "-price", cheapest: "price" } },
};

/** The shop in a layout, in its own markup or the built-in one, with a page for each set and the list on /elsewhere/. */
export const listSite = (kind, { rule, files, settings } = {}) =>
  shopSite(
    { criteria: CRITERIA, ...(kind === "own" ? { template: "own" } : { layout: "base" }), ...rule },
    {
      "_includes/base.njk": layout(),
      "_includes/own-list.njk": OWN_LIST,
      "_includes/own.njk": '---\nlayout: base\n---\n{% include "own-list.njk" %}',
      "elsewhere.njk":
        '---\nlayout: base\ntitle: Elsewhere\n---\n{% set router = "shop" | routerArchive({ colour: "red" }) %}{% include "own-list.njk" %}',
      "set.njk":
        "---\nlayout: base\ntitle: A set\npagination: { data: products, size: 1, alias: set }\npermalink: '{{ set.url }}'\n---\n<p id=set>{{ set.name }}</p>",
      ...files,
    },
    settings,
  );

export const packageFile = (path) => readFileSync(join(REPO, "node_modules", path), "utf8");
