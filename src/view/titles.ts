import { joinTitle, titleOfValues, type Titles } from "../common/titles.ts";
import { fillIn, inDigitsOf } from "../common/words.ts";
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

/** Gives the titles and headings of a rule in one language, which defaults to the site's. */
export class Wording {
  readonly locale: string;
  readonly words: AllWords;

  constructor(
    private readonly rule: Rule,
    parameters: readonly Parameter[],
    config: Config,
    readonly language: string | undefined,
  ) {
    const labels = parameters.flatMap(({ name, label }): [string, string][] =>
      label ? [[name, label]] : [],
    );
    this.locale = localeOf(language ?? config.locale);
    this.words = wordsIn(this.locale, config.words, Object.fromEntries(labels));
  }

  /** The label of a numbered page, such as "Page 2". */
  pageLabel(number: number): string {
    return fillIn(this.words.page, { number: inDigitsOf(this.locale, number) });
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
      // A value is shown as Yes or No only if all of the parameter's values are such flags: "No" among country codes
      // is Norway.
      const isFlag = typeof bare === "boolean" && this.#isOfFlags(parameter);
      const flagTitle = bare ? yes : no;
      const { title: written } = labelIn(this.language);
      const valueTitle = parameter.dating ? inDigitsOf(this.locale, written) : written;
      const title = isFlag ? flagTitle : valueTitle;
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
      // Ranges are put in numeric order, because the URL has them in the order of their slugs.
      (parameter.amountsOf ? values.toSorted((a, b) => a - b) : values).map((value) =>
        this.titlesOf(parameter, value),
      ),
      parameter.plural?.match ?? "any",
      this.locale,
    );
  }

  /**
   * Returns an archive's heading, such as "Blog · 2019 · Budget · Asia". It is empty if the URL has no words.
   */
  titleOf({ segments, choices }: Pick<Archive, "segments" | "choices">): string {
    const { rule } = this;
    const words = literalWords(rule.base);
    let next = 0;
    for (const pattern of patternsOf(rule, segments)) {
      if (pattern.slots.length === 0 && pattern !== rule.base) words.push(...literalWords(pattern));
      for (const choice of choices.slice(next, next + pattern.slots.length))
        if (!choice.parameter.isLanguage && !choice.parameter.isSort) words.push(this.titleOfChoice(choice));
      next += pattern.slots.length;
    }
    return joinTitle(words);
  }
}

/** Turns each literal folder of a pattern into a word of the heading: "news/<year>" gives "News". */
function literalWords({ parts }: Pattern): string[] {
  const skeleton = parts.map((part) => (typeof part === "string" ? part : "<")).join("");
  return skeleton
    .split("/")
    .flatMap((folder) => (folder === "" || folder.includes("<") ? [] : titleFromHandle(folder)));
}
