/** Keeps the heading and the document's title in step. A layout may have put words of its own around both. */
export function headingsOf(
  root: Element,
  printed: string,
  printedInFull: string,
): (title: string, inFull: string) => void {
  const above = [...document.querySelectorAll("h1, h2, h3")].filter(
    (heading) => heading.compareDocumentPosition(root) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  const heading =
    root.querySelector("#router-title") ?? above.findLast(({ textContent }) => textContent.includes(printed));
  const walker = heading && document.createTreeWalker(heading, NodeFilter.SHOW_TEXT);
  let text = walker?.nextNode();
  while (text && !text.textContent!.includes(printed)) text = walker!.nextNode();

  const [headingText, documentTitle] = [text?.textContent ?? "", document.title];
  const inDocument = documentTitle.includes(printedInFull) ? printedInFull : printed;
  return (title, inFull) => {
    if (text) text.textContent = headingText.replace(printed, () => title);
    document.title = documentTitle.replace(inDocument, () => inFull);
  };
}
