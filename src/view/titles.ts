import { joinTitle, titleOfValues, type Titles } from "../common/titles.ts";
import { fillIn } from "../common/words.ts";
import type { Config, Rule } from "../config/rule.ts";
import { memoize } from "../data.ts";
import type { Parameter } from "../filters/parameter.ts";
import { localeOf } from "../locales.ts";
import type { Pattern } from "../pattern/parse.ts";
import { patternsOf } from "../plan/archives.ts";
import type { Chosen } from "../plan/select.ts";
import type { Archive } from "../plan/types.ts";
import { titleFromHandle } from "../text.ts";
import { wordsIn, type AllWords } from "../built-in/words.ts";

/** Words a rule's values and headings in one language. With no language, that is the site's. */
export class Wording {
  readonly locale: string;
  readonly words: AllWords;

  constructor(
    private readonly rule: Rule,
    config: Config,
    readonly language: string | undefined,
  ) {
    const labels = [...rule.criteria].flatMap(([name, { label }]): [string, string][] =>
      label ? [[name, label]] : [],
    );
    this.locale = localeOf(language ?? config.locale);
    this.words = wordsIn(this.locale, config.words, Object.fromEntries(labels));
  }

  headingOf(name: string): string {
    const { facets, sort } = this.words;
    if (Object.hasOwn(facets, name)) return facets[name]!;
    return this.rule.criteria.get(name)?.type === "sort" ? sort : titleFromHandle(name);
  }

  readonly #titles = memoize((parameter: Parameter) =>
    memoize((value: number): Titles => {
      const { bare, labelIn } = parameter.values[value]!;
      const { yes, no, labelled } = this.words;
      // "No" among the names of countries is no boolean.
      const isFlag = typeof bare === "boolean" && this.#isOfFlags(parameter);
      const title = isFlag ? (bare ? yes : no) : labelIn(this.language).title;
      if (!isFlag && bare !== "number") return { title, alone: title };
      const label = this.headingOf(parameter.name);
      return { title, alone: bare === true ? label : fillIn(labelled, { label, title }) };
    }),
  );

  readonly #isOfFlags = memoize(({ values }: Parameter) =>
    values.every(({ bare, comesLast }) => typeof bare === "boolean" || comesLast),
  );

  titlesOf(parameter: Parameter, value: number): Titles {
    return this.#titles(parameter)(value);
  }

  titleOfChoice({ parameter, values }: Chosen): string {
    return titleOfValues(
      // A URL has ranges in the order of their slugs.
      (parameter.amountsOf ? values.toSorted((a, b) => a - b) : values).map((value) =>
        this.titlesOf(parameter, value),
      ),
      parameter.plural?.match ?? "any",
      this.locale,
    );
  }

  /** Such as "Blog · 2019 · Budget · Asia". Empty where the URL has no words. */
  titleOf({ segments, choices }: Pick<Archive, "segments" | "choices">): string {
    const { rule } = this;
    const words = ownWords(rule.base);
    let next = 0;
    for (const pattern of patternsOf(rule, segments)) {
      if (pattern.slots.length === 0 && pattern !== rule.base) words.push(...ownWords(pattern));
      for (const choice of choices.slice(next, (next += pattern.slots.length)))
        if (!choice.parameter.isLanguage && !choice.parameter.isSort) words.push(this.titleOfChoice(choice));
    }
    return joinTitle(words);
  }
}

/** The whole folder names in a pattern's literal text. */
function ownWords({ parts }: Pattern): string[] {
  const skeleton = parts.map((part) => (typeof part === "string" ? part : "<")).join("");
  return skeleton
    .split("/")
    .flatMap((folder) => (folder === "" || folder.includes("<") ? [] : titleFromHandle(folder)));
}
