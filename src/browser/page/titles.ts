import type { Frame } from "../format.ts";

const collapsed = (text: string): string => text.replace(/\s+/g, " ").trim();

/** Replaces the page's title in the document's title and in its headings, only where the build has found it printed. */
export function showTitle(frame: Frame, oldTitle: string, title: string, documentTitle: string): void {
  if (frame.title) document.title = frame.title.join(documentTitle);
  for (const [tag, parts] of frame.headings)
    for (const heading of document.querySelectorAll(`${tag},${tag} *`))
      for (const node of heading.childNodes)
        if (collapsed(node.nodeValue ?? "") === collapsed(parts.join(oldTitle)))
          node.nodeValue = parts.join(title);
}
