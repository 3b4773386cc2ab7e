import type { Data } from "../data.ts";
import type { CollectionItem, Router } from "../types.ts";

export interface PageInfo {
  inputPath?: string;
  url?: string | false;
  outputPath?: string | false;
  date?: Date;
  /** The page's language, as the i18n plugin sets it. */
  lang?: string;
}

export interface FilterThis {
  page?: PageInfo;
}

export interface BuildResult {
  inputPath: string;
  outputPath: string | false;
  url?: string | false;
  content: string | Uint8Array;
}

export interface BuildEvent {
  runMode: "build" | "watch" | "serve";
  outputMode: string;
  incremental: boolean;
}

export interface ContentMap {
  urlToInputPath: Record<string, { inputPath: string; groupNumber: unknown }>;
}

interface Events {
  "eleventy.beforeConfig": unknown;
  "eleventy.before": BuildEvent;
  "eleventy.after": BuildEvent & { results: BuildResult[] };
  "eleventy.beforeWatch": string[];
  "eleventy.reset": undefined;
  "eleventy.contentMap": ContentMap;
  "router.plan": { readonly pages: Router[] };
  "eleventy.layouts": unknown;
  "eleventy.passthrough": { map: Record<string, string> };
}

export interface CollectionApi {
  getAll(): CollectionItem[];
  getAllSorted(): CollectionItem[];
}

export interface Directories {
  input: string;
  inputFile?: string;
  inputGlob?: string;
  includes: string;
  data: string;
  layouts?: string;
  output: string;
}

/** The part of Eleventy's configuration API that the plugin uses. */
export interface EleventyConfig {
  readonly directories: Directories;
  readonly pathPrefix: string;
  readonly quietMode: boolean;
  readonly watchIgnores: Set<string>;
  readonly dynamicPermalinks?: boolean;
  readonly layoutAliases?: Record<string, string>;
  readonly virtualTemplates?: Record<string, unknown>;
  readonly serverOptions?: { module?: string; middleware?: unknown[] };
  readonly passthroughCopiesHtmlRelative?: ReadonlySet<unknown>;
  versionCheck(range: string): void;
  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => unknown): void;
  emit<Name extends keyof Events>(name: Name, event: Events[Name]): Promise<unknown>;
  getFilter(name: string): ((value: string) => unknown) | undefined;
  addPlugin(plugin: unknown, options: unknown): unknown;
  addFilter(name: string, filter: (this: FilterThis, ...args: unknown[]) => unknown): void;
  addAsyncFilter(name: string, filter: (this: FilterThis, ...args: unknown[]) => unknown): void;
  addNunjucksAsyncFilter(name: string, filter: (...args: never[]) => void): void;
  getShortcode(name: string): ((this: object, ...args: unknown[]) => unknown) | undefined;
  getCollections(): Record<string, ((api: CollectionApi) => unknown) | undefined>;
  addDateParsing(parse: (value: unknown) => Date | undefined): void;
  addExtension(extension: string, options: { key: string }): void;
  addLinter(name: string, lint: (this: { page: PageInfo }, content: unknown) => void): void;
  addPreprocessor(
    name: string,
    extensions: string,
    process: (data: Data, content: unknown) => string | false | undefined,
  ): void;
  addLayoutAlias(name: string, path: string): void;
  addTemplate(inputPath: string, content: string, data: Data): void;
  addTemplateFormats(formats: string): void;
  addTransform(
    name: string,
    transform: (this: { page: PageInfo }, content: string) => string | Promise<string>,
  ): void;
  setServerOptions(options: { middleware: unknown[] }): void;
  addWatchTarget(target: string, options?: { resetConfig: boolean }): void;
}

export function isVersion(eleventy: EleventyConfig, range: string): boolean {
  try {
    eleventy.versionCheck(range);
    return true;
  } catch {
    return false;
  }
}
