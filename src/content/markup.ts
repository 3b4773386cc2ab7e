import { htmlParser } from "../libraries.ts";

const INLINE_TAG = /^(a|abbr|b|code|em|i|mark|small|span|strong|sub|sup)$/;
const HIDDEN_TAG = /^(script|style|template)$/;

/** The plain text of some HTML, without tags, scripts or styles: `<p>a</p><p>b</p>` gives "a b". */
export function withoutMarkup(html: string): string {
  let text = "";
  let hiddenDepth = 0;
  const onTag = (depthChange: number) => (name: string) => {
    if (HIDDEN_TAG.test(name)) hiddenDepth += depthChange;
    if (!INLINE_TAG.test(name)) text += " ";
  };
  const ontext = (part: string): void => {
    if (hiddenDepth === 0) text += part;
  };
  new (htmlParser().Parser)({ onopentagname: onTag(1), onclosetag: onTag(-1), ontext }).end(html);
  return text.replace(/\s+/g, " ").trim();
}
