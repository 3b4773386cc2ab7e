import type { Plural, Words } from "../config/types.ts";
import { fallbacksOf, localeOf } from "../locales.ts";
import { memoize } from "../data.ts";

export type AllWords = Required<Words>;

function facets(...[year, month, date, category, tag, type]: string[]): AllWords["facets"] {
  return {
    year,
    month,
    date,
    category,
    categories: category,
    tag,
    tags: tag,
    type,
    types: type,
  } as AllWords["facets"];
}

const BUILT_IN: Record<string, AllWords> = {
  en: {
    archive: "Archive",
    entries: { one: "{count} entry", other: "{count} entries" },
    remove: "Remove {title}",
    filters: "Filters",
    facets: {},
    more: "More",
    pages: "Pages",
    page: "Page {number}",
    previous: "Previous",
    next: "Next",
    languages: "Languages",
    search: "Search these entries",
    results: { one: "{count} result", other: "{count} results" },
    searchFailed: "The search could not be loaded.",
  },
  fr: {
    archive: "Archives",
    entries: { one: "{count} entrée", other: "{count} entrées" },
    remove: "Retirer {title}",
    filters: "Filtres",
    facets: facets("Année", "Mois", "Date", "Catégorie", "Étiquette", "Type"),
    more: "Plus",
    pages: "Pages",
    page: "Page {number}",
    previous: "Précédent",
    next: "Suivant",
    languages: "Langues",
    search: "Rechercher dans ces entrées",
    results: { one: "{count} résultat", other: "{count} résultats" },
    searchFailed: "La recherche n’a pas pu être chargée.",
  },
  de: {
    archive: "Archiv",
    entries: { one: "{count} Eintrag", other: "{count} Einträge" },
    remove: "{title} entfernen",
    filters: "Filter",
    facets: facets("Jahr", "Monat", "Datum", "Kategorie", "Schlagwort", "Typ"),
    more: "Mehr",
    pages: "Seiten",
    page: "Seite {number}",
    previous: "Zurück",
    next: "Weiter",
    languages: "Sprachen",
    search: "Diese Einträge durchsuchen",
    results: "{count} Treffer",
    searchFailed: "Die Suche konnte nicht geladen werden.",
  },
  es: {
    archive: "Archivo",
    entries: { one: "{count} entrada", other: "{count} entradas" },
    remove: "Quitar {title}",
    filters: "Filtros",
    facets: facets("Año", "Mes", "Fecha", "Categoría", "Etiqueta", "Tipo"),
    more: "Más",
    pages: "Páginas",
    page: "Página {number}",
    previous: "Anterior",
    next: "Siguiente",
    languages: "Idiomas",
    search: "Buscar en estas entradas",
    results: { one: "{count} resultado", other: "{count} resultados" },
    searchFailed: "No se pudo cargar la búsqueda.",
  },
};

/** The built-in template's words: English, under those of the language, under the site's own. */
export function wordsIn(code: string, sitesOwn: Readonly<Record<string, Words>>): AllWords {
  const own = new Map(Object.entries(sitesOwn).map(([key, words]) => [fallbacksOf(key)[0], words]));
  const layers = fallbacksOf(code)
    .reverse()
    .flatMap((key) => [BUILT_IN[key], own.get(key)]);
  return layers.reduce(
    (all: AllWords, words) => ({ ...all, ...words, facets: { ...all.facets, ...words?.facets } }),
    BUILT_IN.en!,
  );
}

/** Puts a value into a word's `{name}`. */
export function fillIn(word: string, name: string, value: string | number): string {
  return word.replaceAll(`{${name}}`, () => String(value));
}

const pluralRules = memoize((code: string) => {
  try {
    return new Intl.PluralRules([localeOf(code), "en"]);
  } catch {
    return new Intl.PluralRules("en");
  }
});

export function countIn(word: Plural, count: number, code: string): string {
  return fillIn(
    typeof word === "string" ? word : (word[pluralRules(code).select(count)] ?? word.other),
    "count",
    count,
  );
}
