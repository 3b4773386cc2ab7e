import { htmlParser } from "../../libraries.ts";
import { escapeMarkup } from "../../text.ts";

/** What the built-in template needs in a page's head, which it cannot reach from inside a layout. */
export interface HeadTags {
  readonly canonical: string;
  readonly indexable: boolean;
  /** The `hreflang` links. */
  readonly alternates: readonly { lang: string; href: string }[];
}

interface Element {
  readonly name: string;
  readonly attributes: Record<string, string>;
  readonly start: number;
  end: number;
  text: string;
}

type Edit = readonly [start: number, end: number, replacement: string];

const OWN_HEADING = "router-title";

/** Leaves a finished page with one `<h1>`, one canonical link and at most one robots tag, whatever its layout printed. */
export function fitLayout(html: string, tags: HeadTags): string {
  const hasTwoHeadings = (html.match(/<h1[\s>]/gi)?.length ?? 0) > 1;
  const { elements, headEnd } = scan(html, hasTwoHeadings);
  const edits = [
    ...(headEnd === undefined ? [] : editHead(elements, headEnd, tags)),
    ...editHeadings(
      html,
      elements.filter(({ name }) => name === "h1"),
    ),
  ];
  return edits
    .sort((a, b) => b[0] - a[0])
    .reduce((text, [start, end, replacement]) => text.slice(0, start) + replacement + text.slice(end), html);
}

/** Parsing a whole page is slow, so it stops after the head, and a head with nothing of interest is not parsed at all. */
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

/** The layout's heading stays. The template's goes if it would say the same, and else becomes an `<h2>`. */
function editHeadings(html: string, headings: readonly Element[]): Edit[] {
  const own = headings.find(({ attributes }) => attributes.id === OWN_HEADING);
  if (!own || headings.length === 1) return [];
  const words = ({ text }: Element): string => text.replace(/\s+/g, " ").trim();
  const isRepeated = headings.some((other) => other !== own && words(other).includes(words(own)));
  const demoted = html
    .slice(own.start, own.end)
    .replace(/^<h1/i, "<h2")
    .replace(/h1\s*>$/i, "h2>");
  return [[own.start, own.end, isRepeated ? "" : demoted]];
}
