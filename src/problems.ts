import { isNotice, type Code } from "./codes.ts";
import { withCommas } from "./text.ts";

/** A fault in the user's config or content. Its message is the whole story, so it carries no stack. */
export class RouterError extends Error {
  override name = "RouterError";
  /** Tells Eleventy not to print a stack trace. */
  readonly skipOriginalStack = true;

  constructor(message: string) {
    super(message);
    this.stack = `${this.name}: ${message}`;
  }
}

/** One kind of fault, with every place where it was found. */
export interface Problem {
  /** Missing for an error. */
  readonly code?: Code;
  readonly cause: string;
  readonly fix: string;
  readonly places: Set<string>;
}

const PLACES_SHOWN = 8;

/** Collects faults and groups like with like, so that one run reports them all. */
export class Problems {
  readonly #errors = new Map<string, Problem>();
  readonly #warnings = new Map<string, Problem>();

  /** `allowed` is the config's `allow`. */
  constructor(public allowed: readonly Code[] = []) {}

  /** A new collection that starts with these warnings. */
  fork(): Problems {
    const copy = new Problems(this.allowed);
    for (const [key, problem] of this.#warnings)
      copy.#warnings.set(key, { ...problem, places: new Set(problem.places) });
    return copy;
  }

  get errors(): Problem[] {
    return [...this.#errors.values()];
  }

  /** Notices too. */
  get warnings(): Problem[] {
    return [...this.#warnings.values()].filter(({ code }) => !this.allowed.includes(code!));
  }

  error(cause: string, place: string, fix: string): void {
    add(this.#errors, undefined, cause, place, fix);
  }

  warn(code: Code, cause: string, place: string, fix: string): void {
    add(this.#warnings, code, cause, place, fix);
  }

  /** Whether `strict` with this value stops the build. */
  failsUnder(strict: boolean | "all"): boolean {
    return strict !== false && this.warnings.some(({ code }) => strict === "all" || !isNotice(code));
  }

  throwIfErrors(): void {
    if (this.#errors.size > 0) throw new RouterError(describeProblems(this.errors));
  }
}

function add(
  problems: Map<string, Problem>,
  code: Code | undefined,
  cause: string,
  place: string,
  fix: string,
): void {
  const key = `${code}\n${cause}\n${fix}`;
  const problem = problems.get(key) ?? { code, cause, fix, places: new Set<string>() };
  problems.set(key, problem);
  problem.places.add(place);
}

export function describeProblems(problems: readonly Problem[], limit: number = PLACES_SHOWN): string {
  const describe = ({ code, cause, fix, places }: Problem): string => {
    const lines = [...places].slice(0, limit);
    if (places.size > limit) lines.push(`…and ${withCommas(places.size - limit)} more`);
    return [code ? `${cause} [${code}]` : cause, ...lines.map((line) => `  ${line}`), `Fix: ${fix}`].join(
      "\n",
    );
  };
  return problems.map(describe).join("\n\n");
}

/** An error for a single fault that cannot wait to be grouped. */
export function fault(cause: string, place: string, fix: string): RouterError {
  return new RouterError(describeProblems([{ cause, fix, places: new Set([place]) }]));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs a function from the site's config, and says where when it throws. */
export function callSiteFunction<Result>(configPath: string, subject: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    if (error instanceof RouterError) throw error;
    throw fault(
      `The function at ${configPath} failed.`,
      `${subject}: ${messageOf(error)}`,
      "Make the function handle this case, or correct the data that it reads.",
    );
  }
}

/** An error and the errors that it wraps, outermost first. Eleventy wraps them in several ways. */
export function errorLayers(error: unknown): Error[] {
  const layers = new Set<Error>();
  let next = error;
  while (next instanceof Error && !layers.has(next)) {
    layers.add(next);
    next = (next as { originalError?: unknown }).originalError ?? next.cause;
  }
  return [...layers];
}
