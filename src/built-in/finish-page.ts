// What is done to a page of the built-in template after the site's layouts and transforms have run.
import { languageOf } from "../plan/archives.ts";
import type { Problems } from "../problems.ts";
import { show } from "../text.ts";
import { alternatesOf } from "../view/alternates.ts";
import type { LocatedPage } from "../view/rule-view.ts";
import { fitLayout } from "./fit-layout.ts";

/**
 * Turns each card's title into a real `<h2>`. The template prints it as a paragraph with a heading's role, so that a
 * layout's table of contents leaves it out, and Eleventy's IdAttribute plugin does not spend a millisecond on it.
 */
export function withEntryHeadings(html: string): string {
  return html.replace(/<p role="heading" aria-level="2">([^]*?)<\/p>/g, "<h2>$1</h2>");
}

/** Gives a page inside a site's layout its canonical link, robots tag, `hreflang` links and a single `<h1>`. */
export function completePage(
  html: string,
  { view, page }: LocatedPage,
  withPrefix: (url: string) => string,
): string {
  const router = view.routerOf(page);
  const wording = view.wordingIn(languageOf(page.archive));
  return fitLayout(html, {
    canonical: router.canonical ?? withPrefix(router.url),
    indexable: router.indexable,
    isInteractive: view.rule.interactive,
    alternates: alternatesOf(view, page),
    numbered: page.number > 1 ? { title: router.title, label: wording.pageLabel(page.number) } : undefined,
  });
}

/** Whether a page has the built-in template's list. It lacks the list where a layout does not print its content. */
export function holdsList(html: string): boolean {
  return /class=["']?router-results/.test(html);
}

export function warnOfBlankPage({ view: { rule }, page }: LocatedPage, problems: Problems): void {
  problems.warn(
    "no-content",
    "A layout does not print its content, so the rule's pages have no list.",
    `${String(rule.path.at("layout"))} is ${show(rule.layout)}, as on ${page.url}`,
    contentFix(rule.layout!),
  );
}

/** The advice for a layout that does not print its content. */
export function contentFix(layout: string): string {
  return `Print it in that layout, with {{ content | safe }}. If the layout has blocks, name one that fills them: {% extends ${show(layout)} %}{% block content %}{{ content | safe }}{% endblock %}`;
}
