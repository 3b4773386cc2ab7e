import { joinTitle } from "../common/titles.ts";
import { decodeEntities } from "../content/names/clean-name.ts";
import { htmlParser } from "../libraries.ts";
import { escapeMarkup } from "../text.ts";

/** The tags that the built-in template needs in the `<head>`, which it cannot write from inside a layout. */
export interface HeadTags {
  readonly canonical: string;
  readonly indexable: boolean;
  /**
   * Whether the rule is interactive. A heading that repeats the layout's is then hidden and not removed, because a
   * click may change the title.
   */
  readonly isInteractive?: boolean;
  /** The `hreflang` links. */
  readonly alternates: readonly { lang: string; href: string }[];
  /** From page 2 on, the page's heading and the label of its number, such as "Page 2". */
  readonly numbered?: { readonly title: string; readonly label: string };
}

interface Element {
  readonly name: string;
  readonly attributes: Record<string, string>;
  readonly start: number;
  end: number;
  text: string;
}

type Edit = readonly [start: number, end: number, replacement: string];

const HEADING_ID = "router-title";

/** Leaves a finished page with one `<h1>`, one canonical link and at most one robots tag, whatever its layout printed. */
export function fitLayout(page: string, tags: HeadTags): string {
  const html = withoutRepeatedHeading(tags.numbered ? withPageNumber(page, tags.numbered) : page, tags);
  const hasTwoHeadings = (html.match(/<h1[\s>]/gi)?.length ?? 0) > 1;
  const { elements, headEnd } = scan(html, hasTwoHeadings);
  const edits = [
    ...(headEnd === undefined ? [] : editHead(elements, headEnd, tags)),
    ...editHeadings(
      html,
      elements.filter(({ name }) => name === "h1"),
      tags,
    ),
  ];
  return edits
    .sort((a, b) => b[0] - a[0])
    .reduce((text, [start, end, replacement]) => text.slice(0, start) + replacement + text.slice(end), html);
}

const plainText = (html: string): string =>
  decodeEntities(html.replace(/<[^>]*>/g, ""))
    .replace(/\s+/g, " ")
    .trim();

/**
 * Adds the page number to the `<title>`, unless the layout has: "Blog | Notes" becomes "Blog · Page 2 |
 * Notes".
 */
function withPageNumber(html: string, { title, label }: NonNullable<HeadTags["numbered"]>): string {
  return html.replace(
    /(<title\b[^>]*>)([^<]*)(?=<\/title>[^]*?(?:<\/head|<body))/i,
    (whole, tag: string, written: string) => {
      const text = plainText(written);
      const number = new RegExp(`(?<!\\d)${/\d+/.exec(label)?.[0]}(?!\\d)`);
      if (number.test(text.replace(title, ""))) return whole;
      const end = text.includes(title) ? text.indexOf(title) + title.length : text.length;
      return tag + escapeMarkup(joinTitle([text.slice(0, end), label]) + text.slice(end));
    },
  );
}

/**
 * Removes or hides the template's `<h1>` where the layout has already printed the title in another element.
 */
function withoutRepeatedHeading(html: string, tags: HeadTags): string {
  const builtInHeading = /<h1 id="router-title">([^]*?)<\/h1>/.exec(html);
  if (!builtInHeading) return html;
  // The template's inline CSS is cut out first, because it would be most of the text to search.
  const above = html
    .slice(Math.max(0, html.indexOf("<body")), builtInHeading.index)
    .replace(/<style>:where[^<]*/, "");
  const repeatsIn = (elements: RegExp): boolean =>
    [...above.matchAll(elements)].some(([, , text]) => plainText(text!) === plainText(builtInHeading[1]!));
  if (repeatsIn(/<(h[23])\b[^>]*>([^]*?)<\/\1>/gi))
    return html.replace(builtInHeading[0], (heading) => dropped(heading, tags));
  // If the layout prints the title in a `<div>` or a `<p>`, the template's `<h1>` is only hidden from sight, because
  // a screen reader still needs a heading. On an interactive page the `<h1>` stays visible, because the script
  // updates the title only in headings.
  const isShown = !tags.isInteractive && repeatsIn(/<(div|p)\b[^>]*>([^<]+)<\/\1>/gi);
  return isShown ? html.replace('<h1 id="router-title"', '$& class="router-skip"') : html;
}

/**
 * Finds the `<h1>`, `<link>` and `<meta>` elements. Parsing is slow, so unless `isWhole` is set it stops
 * after the head, and skips a head that has nothing to edit.
 */
function scan(html: string, isWhole: boolean): { elements: Element[]; headEnd: number | undefined } {
  const guess = html.search(/<\/head\s*>|<body[\s>]/i);
  if (!isWhole && guess === -1) return { elements: [], headEnd: undefined };
  if (!isWhole && !/canonical|robots|hreflang|<script|<!--/i.test(html.slice(0, guess)))
    return { elements: [], headEnd: guess };

  const elements: Element[] = [];
  let heading: Element | undefined;
  let headEnd: number | undefined;
  const endHead = (): void => {
    headEnd ??= parser.startIndex;
    if (!isWhole) parser.pause();
  };
  const parser = new (htmlParser().Parser)({
    onopentag(name, attributes) {
      if (name === "body") endHead();
      if (name !== "h1" && name !== "link" && name !== "meta") return;
      elements.push({ name, attributes, start: parser.startIndex, end: parser.endIndex + 1, text: "" });
      if (name === "h1") heading = elements.at(-1);
    },
    ontext: (text) => void (heading && (heading.text += text)),
    onclosetag(name) {
      if (name === "head") endHead();
      if (name === "h1" && heading) [heading.end, heading] = [parser.endIndex + 1, undefined];
    },
  });
  parser.write(html);
  return { elements, headEnd };
}

function editHead(elements: readonly Element[], headEnd: number, tags: HeadTags): Edit[] {
  const having = (name: string, attribute: string, word: string): Element[] =>
    elements.filter(
      (element) =>
        element.name === name && element.attributes[attribute]?.toLowerCase().split(/\s+/).includes(word),
    );
  const canonicals = having("link", "rel", "canonical");
  const robots = having("meta", "name", "robots");
  let added = canonicals.length > 0 ? "" : `<link rel="canonical" href="${escapeMarkup(tags.canonical)}">\n`;
  if (!elements.some(({ attributes }) => "hreflang" in attributes)) {
    for (const { lang, href } of tags.alternates)
      added += `<link rel="alternate" hreflang="${escapeMarkup(lang)}" href="${escapeMarkup(href)}">\n`;
  }
  const removed = canonicals.slice(1);

  const given = robots
    .flatMap(({ attributes }) => attributes.content?.split(",") ?? [])
    .map((word) => word.trim());
  const forbids = given.some((word) => /^(noindex|none)$/i.test(word));
  if (robots.length > 1 || (!tags.indexable && !forbids)) {
    const isHidden = forbids || !tags.indexable;
    const words = isHidden ? ["noindex", ...given.filter((word) => !/^(index|all)$/i.test(word))] : given;
    added += `<meta name="robots" content="${escapeMarkup([...new Set(words)].filter(Boolean).join(", "))}">\n`;
    removed.push(...robots);
  }
  return [[headEnd, headEnd, added], ...removed.map(({ start, end }): Edit => [start, end, ""])];
}

/**
 * Keeps the layout's `<h1>`. The template's is removed if it has the same text, and otherwise becomes an
 * `<h2>`.
 */
function editHeadings(html: string, headings: readonly Element[], tags: HeadTags): Edit[] {
  const builtInHeading = headings.find(({ attributes }) => attributes.id === HEADING_ID);
  if (!builtInHeading || headings.length === 1) return [];
  const words = ({ text }: Element): string => text.replace(/\s+/g, " ").trim();
  const isRepeated = headings.some(
    (heading) => heading !== builtInHeading && words(heading).includes(words(builtInHeading)),
  );
  const demoted = html
    .slice(builtInHeading.start, builtInHeading.end)
    .replace(/^<h1/i, "<h2")
    .replace(/h1\s*>$/i, "h2>");
  return [[builtInHeading.start, builtInHeading.end, isRepeated ? dropped(demoted, tags) : demoted]];
}

function dropped(heading: string, { isInteractive }: HeadTags): string {
  return isInteractive ? heading.replace(/^<h\d(?![^>]* hidden)/i, "$& hidden") : "";
}
