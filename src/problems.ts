import { isNotice, type Code } from "./codes.ts";
import { withCommas } from "./text.ts";

/** An error in the user's config or content. The message says all that the user needs, so it has no stack. */
export class RouterError extends Error {
  override name = "RouterError";
  /** Tells Eleventy not to print a stack trace. */
  readonly skipOriginalStack = true;

  constructor(message: string) {
    super(message);
    this.stack = `${this.name}: ${message}`;
  }
}

/** One kind of error or warning, with every place where it was found. */
export interface Problem {
  /** The code of a warning or a notice. Errors have no code. */
  readonly code?: Code;
  readonly cause: string;
  readonly fix: string;
  readonly places: Set<string>;
}

const PLACES_SHOWN = 8;

/**
 * Collects errors and warnings, so that one run reports them all. Reports with the same code, cause and fix
 * are grouped into one problem.
 */
export class Problems {
  readonly #errors = new Map<string, Problem>();
  readonly #warnings = new Map<string, Problem>();

  /** `allowed` lists the codes that the config's `allow` option silences. */
  constructor(public allowed: readonly Code[] = []) {}

  /** Returns a new collector that starts with a copy of this one's warnings, and with no errors. */
  fork(): Problems {
    const copy = new Problems(this.allowed);
    for (const [key, problem] of this.#warnings)
      copy.#warnings.set(key, { ...problem, places: new Set(problem.places) });
    return copy;
  }

  get errors(): Problem[] {
    return [...this.#errors.values()];
  }

  /** The warnings and notices, except those whose code is in `allowed`. */
  get warnings(): Problem[] {
    return [...this.#warnings.values()].filter(({ code }) => !this.allowed.includes(code!));
  }

  error(cause: string, place: string, fix: string): void {
    addProblem(this.#errors, undefined, cause, place, fix);
  }

  warn(code: Code, cause: string, place: string, fix: string): void {
    addProblem(this.#warnings, code, cause, place, fix);
  }

  /** Whether the collected warnings fail the build under this value of the `strict` option. */
  failsUnder(strict: boolean | "all"): boolean {
    return strict !== false && this.warnings.some(({ code }) => strict === "all" || !isNotice(code));
  }

  throwIfErrors(): void {
    if (this.#errors.size > 0) throw new RouterError(describeProblems(this.errors));
  }
}

function addProblem(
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

/** Formats problems for the terminal: for each, the cause, up to `limit` places, and the fix. */
export function describeProblems(problems: readonly Problem[], limit: number = PLACES_SHOWN): string {
  const describe = ({ code, cause, fix, places }: Problem): string => {
    const lines = [...places].slice(0, limit);
    if (places.size > limit) lines.push(`…and ${withCommas(places.size - limit)} more`);
    const heading = code ? `${cause} [${code}]` : cause;
    return [heading, ...lines.map((line) => `  ${line}`), `Fix: ${fix}`].join("\n");
  };
  return problems.map(describe).join("\n\n");
}

/** Creates an error to throw at once, for a problem that cannot wait to be collected in `Problems`. */
export function fault(cause: string, place: string, fix: string): RouterError {
  return new RouterError(describeProblems([{ cause, fix, places: new Set([place]) }]));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/**
 * Calls a function from the site's config. If it throws, the error names the function (`configPath`) and what
 * it was called for (`subject`).
 */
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

/**
 * Lists an error and the errors that it wraps, outermost first. Eleventy wraps errors through both
 * `originalError` and `cause`.
 */
export function errorLayers(error: unknown): Error[] {
  const layers = new Set<Error>();
  let next = error;
  while (next instanceof Error && !layers.has(next)) {
    layers.add(next);
    next = (next as { originalError?: unknown }).originalError ?? next.cause;
  }
  return [...layers];
}
