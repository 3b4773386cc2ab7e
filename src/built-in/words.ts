// The one list of the built-in page's words. The `words` option, its type and the browser's index are made from it.
// It imports no step of the build, so that any step can read it.
import type { Plural } from "../common/words.ts";
import { fallbacksOf } from "../locales.ts";

type Headings = Readonly<Record<string, string>>;

const NO_HEADINGS: Headings = {};

/** One word in each built-in language. */
type Word<Value> = Record<"en" | "fr" | "de" | "es", Value> & {
  /** Set where the browser's script prints the word, so that the index must carry it. */
  readonly inScript?: true;
};

/** Returns the headings, in one language, of the facets that most sites have, such as "Year" and "Tag". */
function commonHeadings(
  year: string,
  month: string,
  date: string,
  category: string,
  tag: string,
  type: string,
): Headings {
  return { year, month, date, category, categories: category, tag, tags: tag, type, types: type };
}

export const WORDS = {
  /**
   * The heading of a page that has no other words in its URL, such as the base of a language.
   * Default: "Archive".
   */
  archive: { en: "Archive", fr: "Archives", de: "Archiv", es: "Archivo", inScript: true },
  /**
   * The screen reader label of a chip, which is the link that removes one filter.
   * Default: "Remove {title}".
   */
  remove: {
    en: "Remove {title}",
    fr: "Retirer {title}",
    de: "{title} entfernen",
    es: "Quitar {title}",
    inScript: true,
  },
  /** The link that removes every filter. Default: "Clear all". */
  clear: { en: "Clear all", fr: "Tout effacer", de: "Alle entfernen", es: "Quitar todo", inScript: true },
  /** The link that shows the rest of a long facet, or more search results. Default: "More". */
  more: { en: "More", fr: "Plus", de: "Mehr", es: "Más", inScript: true },
  /** The button that shortens a long facet again. Default: "Fewer". */
  fewer: { en: "Fewer", fr: "Moins", de: "Weniger", es: "Menos", inScript: true },
  /** The name of the rule's own order, in the list of sort orders. Default: "Default". */
  unsorted: { en: "Default", fr: "Par défaut", de: "Standard", es: "Predeterminado", inScript: true },
  /**
   * A value that needs its facet's heading to be understood, such as "Price: 10–50".
   * Default: "{label}: {title}".
   */
  labelled: {
    en: "{label}: {title}",
    fr: "{label}\u00a0: {title}",
    de: "{label}: {title}",
    es: "{label}: {title}",
    inScript: true,
  },
  /** The label of one numbered page. Default: "Page {number}". */
  page: {
    en: "Page {number}",
    fr: "Page {number}",
    de: "Seite {number}",
    es: "Página {number}",
    inScript: true,
  },
  /** The screen reader label of the pager. Default: "Pages". */
  pages: { en: "Pages", fr: "Pages", de: "Seiten", es: "Páginas", inScript: true },
  /** The link to the previous page. Default: "Previous". */
  previous: { en: "Previous", fr: "Précédent", de: "Zurück", es: "Anterior", inScript: true },
  /** The link to the next page. Default: "Next". */
  next: { en: "Next", fr: "Suivant", de: "Weiter", es: "Siguiente", inScript: true },
  /** The placeholder of the box that finds a value in a long facet. Default: "Find". */
  find: { en: "Find", fr: "Chercher", de: "Finden", es: "Buscar", inScript: true },
  /** The placeholder of the lower bound of a range. Default: "From". */
  from: { en: "From", fr: "De", de: "Von", es: "Desde", inScript: true },
  /** The placeholder of the upper bound of a range. Default: "To". */
  to: { en: "To", fr: "À", de: "Bis", es: "Hasta", inScript: true },
  /** The button that applies the bounds of a range. Default: "Go". */
  apply: { en: "Go", fr: "OK", de: "OK", es: "Ir", inScript: true },
  /** The button that closes the filters on a phone. Default: "Show {entries}". */
  show: {
    en: "Show {entries}",
    fr: "Afficher {entries}",
    de: "{entries} anzeigen",
    es: "Mostrar {entries}",
    inScript: true,
  },
  /** The message for filters that leave no entry. Default: "Nothing matches these filters." */
  none: {
    en: "Nothing matches these filters.",
    fr: "Rien ne correspond à ces filtres.",
    de: "Nichts passt zu diesen Filtern.",
    es: "Nada coincide con estos filtros.",
    inScript: true,
  },
  /** The message on a page that has no entries. Default: "There is nothing here yet." */
  empty: {
    en: "There is nothing here yet.",
    fr: "Il n’y a encore rien ici.",
    de: "Hier gibt es noch nichts.",
    es: "Aún no hay nada aquí.",
    inScript: true,
  },
  /** The message for a link that names a value which no longer exists. Default: "Not available: {values}". */
  dropped: {
    en: "Not available: {values}",
    fr: "Non disponible\u00a0: {values}",
    de: "Nicht verfügbar: {values}",
    es: "No disponible: {values}",
    inScript: true,
  },
  /** The message for a search whose typo was corrected. Default: "Showing results for “{query}”". */
  corrected: {
    en: "Showing results for “{query}”",
    fr: "Résultats pour «\u00a0{query}\u00a0»",
    de: "Ergebnisse für „{query}“",
    es: "Resultados para «{query}»",
    inScript: true,
  },
  /** The message for a search index that does not load. Default: "The search could not be loaded." */
  searchFailed: {
    en: "The search could not be loaded.",
    fr: "La recherche n’a pas pu être chargée.",
    de: "Die Suche konnte nicht geladen werden.",
    es: "No se pudo cargar la búsqueda.",
    inScript: true,
  },
  /** The number of entries in an archive. Default: "{count} entry" and "{count} entries". */
  entries: {
    en: { one: "{count} entry", other: "{count} entries" },
    fr: { one: "{count} entrée", other: "{count} entrées" },
    de: { one: "{count} Eintrag", other: "{count} Einträge" },
    es: { one: "{count} entrada", other: "{count} entradas" },
    inScript: true,
  },
  /** The label of the sidebar. Default: "Filters". */
  filters: { en: "Filters", fr: "Filtres", de: "Filter", es: "Filtros" },
  /** The headings of facets, by parameter name. Default: the parameter's name. */
  facets: {
    en: NO_HEADINGS,
    fr: commonHeadings("Année", "Mois", "Date", "Catégorie", "Étiquette", "Type"),
    de: commonHeadings("Jahr", "Monat", "Datum", "Kategorie", "Schlagwort", "Typ"),
    es: commonHeadings("Año", "Mes", "Fecha", "Categoría", "Etiqueta", "Tipo"),
  },
  /** The link that takes a keyboard user past the facets. Default: "Skip to the results". */
  skip: {
    en: "Skip to the results",
    fr: "Aller aux résultats",
    de: "Zu den Ergebnissen",
    es: "Ir a los resultados",
  },
  /** The label of the list of sort orders. Default: "Sort". */
  sort: { en: "Sort", fr: "Trier", de: "Sortieren", es: "Ordenar" },
  /**
   * The message for a page where `maxSegments` or `maxValues` hides further filters.
   * Default: "To use another filter, first remove one."
   */
  limit: {
    en: "To use another filter, first remove one.",
    fr: "Pour utiliser un autre filtre, retirez-en un d’abord.",
    de: "Für einen weiteren Filter zuerst einen entfernen.",
    es: "Para usar otro filtro, quita uno primero.",
  },
  /**
   * The message for a filtered list that the browser cannot load.
   * Default: "The filtered list could not be loaded."
   */
  failed: {
    en: "The filtered list could not be loaded.",
    fr: "La liste filtrée n’a pas pu être chargée.",
    de: "Die gefilterte Liste konnte nicht geladen werden.",
    es: "No se pudo cargar la lista filtrada.",
    inScript: true,
  },
  /** The title of the value `true`. Default: "Yes". */
  yes: { en: "Yes", fr: "Oui", de: "Ja", es: "Sí" },
  /** The title of the value `false`. Default: "No". */
  no: { en: "No", fr: "Non", de: "Nein", es: "No" },
  /** The screen reader label of the language switch. Default: "Languages". */
  languages: { en: "Languages", fr: "Langues", de: "Sprachen", es: "Idiomas" },
  /** The label of the search box. Default: "Search these entries". */
  search: {
    en: "Search these entries",
    fr: "Rechercher dans ces entrées",
    de: "Diese Einträge durchsuchen",
    es: "Buscar en estas entradas",
  },
  /** The number of search results. Default: "{count} result" and "{count} results". */
  results: {
    en: { one: "{count} result", other: "{count} results" },
    fr: { one: "{count} résultat", other: "{count} résultats" },
    de: "{count} Treffer",
    es: { one: "{count} resultado", other: "{count} resultados" },
  },
} satisfies Record<string, Word<string | Plural | Headings>>;

/**
 * The type of one of the template's words in any language, given the type of its English form. A word that has `one`
 * and `other` forms in English becomes a `Plural`, so that each language can use its own plural forms.
 */
type ValueOf<English> = English extends { one: string; other: string } ? Plural : English;

export type AllWords = { [Name in keyof typeof WORDS]: ValueOf<(typeof WORDS)[Name]["en"]> };

/** The words of the built-in template in one language. The defaults given are the English ones. */
export type Words = Partial<AllWords>;

function builtInWords(language: string): Words | undefined {
  if (language !== "en" && language !== "fr" && language !== "de" && language !== "es") return undefined;
  return Object.fromEntries(Object.entries(WORDS).map(([name, word]) => [name, word[language]]));
}

/**
 * Returns every word for a language code such as "fr-CA". In rising precedence they come from: English, the built-in
 * words of that language, the `label` of each criterion, and the site's `words`.
 */
export function wordsIn(
  code: string,
  siteWords: Readonly<Record<string, Words>>,
  labels: Headings,
): AllWords {
  const siteWordsByCode = new Map(
    Object.entries(siteWords).map(([key, words]) => [fallbacksOf(key)[0], words]),
  );
  const codes = fallbacksOf(code).reverse();
  const layers = [
    ...codes.map(builtInWords),
    { facets: labels },
    ...codes.map((key) => siteWordsByCode.get(key)),
  ];
  return layers.reduce(
    (merged: AllWords, words) => ({ ...merged, ...words, facets: { ...merged.facets, ...words?.facets } }),
    builtInWords("en") as AllWords,
  );
}

/** Picks the words that the browser's script prints. */
export function scriptWordsOf(words: AllWords): ScriptWords {
  const names = (Object.keys(WORDS) as (keyof AllWords)[]).filter((name) => "inScript" in WORDS[name]);
  return Object.fromEntries(names.map((name) => [name, words[name]])) as ScriptWords;
}

export type ScriptWords = Pick<
  AllWords,
  { [Name in keyof AllWords]: (typeof WORDS)[Name] extends { inScript: true } ? Name : never }[keyof AllWords]
>;
