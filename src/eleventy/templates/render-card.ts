import type { Card } from "../../built-in/cards.ts";
import type { Rule } from "../../config/rule.ts";
import type { Content } from "../../content/content.ts";
import { getOrCreate, type Data } from "../../data.ts";
import type { Row } from "../../filters/bind.ts";
import { errorLayers, fault, messageOf } from "../../problems.ts";
import type { RuleView } from "../../view/rule-view.ts";
import type { TemplateFile } from "./find-template.ts";
import type { FileRenderer } from "./render-file.ts";

export type RenderCard = (
  view: RuleView,
  row: Row,
  language: string | undefined,
  content: Content,
  card: () => Card,
) => Promise<string>;

/**
 * Returns a function that renders a rule's own `card` template, and caches the HTML for each row and language.
 * `watch` wraps the `collections` variable that the template gets, so that an incremental build knows whether a card
 * read it.
 */
export function cardRenderer(
  files: ReadonlyMap<Rule, TemplateFile>,
  renderer: FileRenderer,
  watch: (collections: Data) => Data,
): RenderCard {
  const rendered = new WeakMap<Row, Map<string | undefined, Promise<string>>>();
  return ({ rule, sitePlan }, row, language, { site }, card) =>
    getOrCreate(
      getOrCreate(rendered, row, () => new Map<string | undefined, Promise<string>>()),
      language,
      async () => {
        const { templateItem: item, file } = row.entry;
        const template = files.get(rule)!.file;
        const locale = language ?? sitePlan.config.locale;
        // `page` is the entry's own, because shortcodes such as the image plugin's look for files relative to
        // it.
        const page = {
          ...(item.data.page as Data | undefined),
          inputPath: item.inputPath || site.inputDir + "card",
          url: item.url,
          lang: locale,
        };
        try {
          const data = {
            ...site.globalData,
            ...rule.data,
            collections: watch(site.collections),
            page,
            locale,
            entry: item,
            card: card(),
          };
          return (await renderer.file(template, data)).trim();
        } catch (error) {
          rendered.delete(row);
          const layers = errorLayers(error);
          // This error is passed on, because Eleventy catches it and renders the page again once the entry's
          // content is ready.
          if (layers.some((layer) => String(layer).includes("TemplateContentPrematureUseError"))) throw error;
          throw fault(
            `The card ${template} could not be rendered.`,
            `${file}, for example: ${messageOf(layers.at(-1) ?? error)}`,
            "Correct the card. It has `entry`, `card` and `locale`, and no value of the page.",
          );
        }
      },
    );
}
