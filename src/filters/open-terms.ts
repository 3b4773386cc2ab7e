import type { Content } from "../content/content.ts";
import type { Entry } from "../content/entry.ts";
import { placeOf } from "../content/names.ts";
import { nameKey } from "../content/slug.ts";
import { addTo, toList } from "../data.ts";
import { byCodeUnit } from "../text.ts";
import type { FilterResult, Value } from "./filter.ts";

/** One way of writing a name. */
export interface Spelling {
  readonly name: string;
  readonly slug: string;
  /** The front matter value that it was first read from, and where. */
  readonly raw: unknown;
  readonly place: string;
  uses: number;
  value?: Value;
}

export type AddName = (name: string, key: string, raw?: unknown, slug?: string) => void;

export interface Vocabulary {
  readonly reads: string;
  /** Calls `add` with each name of an entry. */
  namesOf(entry: Entry, add: AddName): void;
  /** Makes the value of a slug from its commonest spelling. */
  toValue(commonest: Spelling): Value;
  /** How to keep two names apart that meet in one slug. */
  readonly partingFix?: string;
}

/** Files entries under whatever they name. Names that share a slug are one value. */
export function fileByName(
  entries: readonly Entry[],
  content: Content,
  vocabulary: Vocabulary,
): FilterResult {
  const spellings = new Map<string, Spelling>();
  const used = entries.map((entry) => {
    const own: Spelling[] = [];
    vocabulary.namesOf(entry, (name, key, raw = name, slug) => {
      const id = slug === undefined ? name : `${slug}\n${name}`;
      let spelling = spellings.get(id);
      if (!spelling) {
        spelling = {
          name,
          slug: content.slugify(slug ?? name),
          raw,
          place: placeOf(entry, key, name),
          uses: 0,
        };
        spellings.set(id, spelling);
        content.names.warnIfTooLong(slug ?? name, entry, key);
      }
      spelling.uses++;
      own.push(spelling);
    });
    return own;
  });

  const bySlug = new Map<string, Spelling[]>();
  for (const spelling of spellings.values()) addTo(bySlug, spelling.slug, spelling);
  const firsts = [...bySlug.values()].map((rivals) => {
    const value = vocabulary.toValue(rivals.sort(byPreference)[0]!);
    for (const spelling of rivals) spelling.value = value;
    warnOfMerge(rivals, vocabulary, content);
    return rivals[0]!;
  });
  firsts.sort((a, b) =>
    typeof a.raw === "number" && typeof b.raw === "number"
      ? a.raw - b.raw
      : content.compareText(a.value!.title, b.value!.title) || byCodeUnit(a.slug, b.slug),
  );

  return {
    values: firsts.map(({ value }) => value!),
    byEntry: used.map((own) => own.map(({ value }) => value!)),
    find: (wanted) =>
      toList(typeof wanted === "string" ? bySlug.get(content.slugify(wanted))?.[0]!.value : undefined),
    reads: vocabulary.reads,
  };
}

/** The commonest first. On a tie, the one that reads best as a heading: "Café Food" over "cafe-food". */
function byPreference(a: Spelling, b: Spelling): number {
  const polish = ({ name }: Spelling): number =>
    (/\p{Ll}/u.test(name) ? 4 : 0) + (/\p{Lu}/u.test(name) ? 2 : 0) + (/[-_]/.test(name) ? 0 : 1);
  return b.uses - a.uses || polish(b) - polish(a) || byCodeUnit(b.name, a.name);
}

function warnOfMerge(rivals: readonly Spelling[], { partingFix }: Vocabulary, { problems }: Content): void {
  if (rivals.length === 1) return;
  // "c-sharp" beside "C#" is the same name written as its slug, so it is no clash.
  const names = rivals.filter(({ name, slug }) => name !== slug || !slug.includes("-"));
  if (new Set(names.map(({ name }) => nameKey(name))).size < 2) return;
  for (const { place, slug } of names) {
    problems.warn(
      "Different names have the same slug, so they share one page.",
      `${place} → ${slug}`,
      `If they mean the same, spell them alike. If not, rename one${partingFix ? `, or ${partingFix}` : ""}.`,
    );
  }
}
