// Sites that both unit and integration tests use. Each function gives the arguments of a Site or an InProcessSite.
import { blog, LIST, md, post, withCode } from "./site.js";

const SEGMENTS = ["<year:\\d{4}>", "<category:{slug}>", "t:<tags:{slug}(,{slug})*>"];

/** Has an excluded tag, a draft and a page outside the rule, for the commands to explain. */
export const blogWithOmissions = (rule, files, settings) => [
  blog(
    SEGMENTS,
    { year: "year", category: "category:styles", tags: { type: "tags", exclude: ["hidden"] } },
    rule,
    { groups: { styles: ["Budget", "Luxury"] }, ...settings },
  ),
  {
    "blog/a.md": post("category: budget", "tags: [x, y, hidden]"),
    "blog/b.md": post("category: budget", "tags: [x]"),
    "blog/c.md": md("date: 2020-01-01", "category: luxury", "tags: [z]"),
    "blog/draft.md": post("draft: true"),
    "about.md": "",
    ...files,
  },
];

export const TERMS_AND_POSTS = {
  "styles/cheap.md": md("title: Cheap"),
  "styles/cheap/food.md": md("title: Street Food"),
  "styles/arty.md": md("title: Arty"),
  "blog/a.md": post("category: food", "tags: [x, y]"),
  "blog/b.md": md("date: 2019-05-01", "category: arty", "tags: [x]"),
  "blog/c.md": md("date: 2020-01-01", "category: cheap", "tags: [z]"),
};

export const blogWithTerms = (rule, files) => [
  blog(SEGMENTS, { year: "year", category: "category:styles", tags: { type: "tags", match: "all" } }, rule),
  { ...TERMS_AND_POSTS, ...files },
];

const RISKY = '<b>"&';

/** Uses the built-in template, and has markup in its texts. */
export const blogWithMarkup = (rule, files, settings) => [
  blog(
    ["<year:\\d{4}>", "in:<tag:{slug}>"],
    { year: "year", tag: "tag" },
    { template: undefined, index: { maxSegments: 1 }, ...rule },
    settings,
  ),
  {
    "blog/a.md": post(`title: '${RISKY}'`, `description: '${RISKY}'`, `tags: ['${RISKY}x']`),
    "blog/b.md": md("date: 2020-01-01", "permalink: false"),
    ...files,
  },
];

export const THREE_POSTS = {
  "blog/a.md": md("date: 2019-01-01", "title: Part 10", "tags: [x, y]", "featured: true"),
  "blog/b.md": md("date: 2019-02-01", "title: Part 9", "tags: [x]", "featured: false"),
  "blog/c.md": md("date: 2020-01-01", "title: apple", "tags: [y]"),
};

export const blogByYearAndTag = (rule, files) => [
  withCode(blog(["<year:\\d{4}>", "<tag:{slug}>"], { year: "year", tag: "tag" }, rule)),
  { ...THREE_POSTS, ...files },
];

/** Has one parameter, whose title each page prints before its entries. */
export const blogByStyle = (criterion, files, settings) => [
  blog(["<style:{slug}>"], { style: criterion }, { orderBy: "slug" }, settings),
  { "_includes/list.njk": `{{ style }}: ${LIST}`, ...files },
];
