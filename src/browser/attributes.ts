// The attribute names, placeholders and conditions that `<router-list>` accepts. Both the element and the command
// "check --render" use this file to find mistakes in a site's markup.
import type { IndexFile } from "./format.ts";

/** An unknown word in an attribute of a `<router-list>`, with the words that are allowed there. */
export type Mistake = [attribute: string, word: string, allowed: string[]];

export const ATTRIBUTE_PREFIX = "data-router-";

const words = (list: string): string[] => list.split(" ");
const ATTRIBUTES = words(
  "entries apply pick clear text when each previous next more text-zero text-one text-two text-few text-many text-other",
);
const PLACEHOLDERS = words("title total page pages first last matches query corrected");
const CONDITIONS = words("empty results filtered corrected busy failed current gap");

/**
 * Lists the unknown words in one attribute, such as "emty" in data-router-when="emty". It also checks a control's
 * `name`.
 */
export function mistakesIn(
  attribute: string,
  value: string,
  { parameters, search }: Pick<IndexFile, "parameters" | "search">,
): Mistake[] {
  const names = parameters.map(({ name }) => name);
  const bounds = parameters.flatMap(({ name, range }) => (range ? [`${name}.from`, `${name}.to`] : []));
  const kind = attribute.replace(ATTRIBUTE_PREFIX, "");
  const check = (written: string[], allowed: string[]): Mistake[] =>
    written.filter((word) => !allowed.includes(word)).map((word) => [attribute, word, allowed]);

  if (attribute === "name") return check([value], [...names, ...bounds, ...(search ? ["q"] : [])]);
  if (!attribute.startsWith(ATTRIBUTE_PREFIX)) return [];
  if (!ATTRIBUTES.includes(kind))
    return check(
      [attribute],
      ATTRIBUTES.map((known) => ATTRIBUTE_PREFIX + known),
    );
  if (kind.startsWith("text")) return check(value.match(/(?<=\{)\w+(?=\})/g) ?? [], PLACEHOLDERS);
  const allowed = {
    pick: names,
    when: [...CONDITIONS, ...[...names, ...(search ? ["q"] : [])].map((name) => `has-${name}`)],
    each: ["active", "pages", ...names],
    apply: ["submit", "change"],
  }[kind];
  return allowed ? check([value.split("=")[0]!], allowed) : [];
}
