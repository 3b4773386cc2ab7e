import { htmlParser } from "../libraries.ts";

const INLINE = /^(a|abbr|b|code|em|i|mark|small|span|strong|sub|sup)$/;
const UNREAD = /^(script|style|template)$/;

/** The words of some HTML. */
export function withoutMarkup(html: string): string {
  let text = "";
  let unread = 0;
  const onTag = (step: number) => (name: string) => {
    if (UNREAD.test(name)) unread += step;
    if (!INLINE.test(name)) text += " ";
  };
  const ontext = (part: string): void => void (unread === 0 && (text += part));
  new (htmlParser().Parser)({ onopentagname: onTag(1), onclosetag: onTag(-1), ontext }).end(html);
  return text.replace(/\s+/g, " ").trim();
}
