import { Engine } from "../browser/engine.ts";
import { memoize, memoizeRecent } from "../data.ts";
import { languageOf } from "../plan/archives.ts";
import type { Archive } from "../plan/types.ts";
import type { Options } from "../types.ts";
import { BrowserIndexes } from "./browser-index.ts";
import type { RuleView } from "./rule-view.ts";

/**
 * How many base archives keep their `Engine`, the browser's filtering code that works out `router.options`. Pages
 * render pattern by pattern rather than base by base, so each base's engine is needed again many times.
 */
const ENGINES_KEPT = 1000;

/** Returns a function that gives `router.options` for an archive. It asks the browser's own engine, so the two agree. */
export function optionsFinder(view: RuleView): (archive: Archive) => Options {
  const indexes = new BrowserIndexes(view);
  const engineOf = memoizeRecent(ENGINES_KEPT, (base: Archive) =>
    memoize((language: string | undefined) => {
      const { file, selectionIn } = indexes.filtersOf(base, language);
      return { engine: new Engine(file), selectionIn };
    }),
  );
  // The last result is kept for the archive's next numbered page.
  return memoizeRecent(1, (archive: Archive) => {
    const { engine, selectionIn } = engineOf(view.baseOf(archive)!)(languageOf(archive));
    const state = { selection: selectionIn(archive), bounds: [], query: "", page: 1, dropped: [] };
    const { options } = engine.answer(state, undefined, true);
    view.facets.archivesRead.add(archive);
    const urlOf = (url: string): string | undefined => {
      if (!view.rule.interactive) return url.includes("#") ? undefined : url;
      // For a stand-in, the engine returns links that are only a fragment, such as "#tag=tea". The stand-in's URL is
      // put in front, because a template may print these links on any other page.
      return url.startsWith("#") ? archive.url + url : url;
    };
    return Object.fromEntries(
      Object.entries(options).map(([name, facets]) => [
        name,
        facets.map((facet) => ({ ...facet, url: urlOf(facet.url) })),
      ]),
    );
  });
}
