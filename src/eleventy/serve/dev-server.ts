import type { IncomingMessage, ServerResponse } from "node:http";
import { resolve } from "node:path";
import { getOrCreate } from "../../data.ts";
import { fileOfUrl, trimSlashes } from "../../pattern/url.ts";
import { messageOf } from "../../problems.ts";
import { escapeMarkup } from "../../text.ts";
import type { EleventyConfig } from "../api.ts";

const ELEVENTY_SERVER = "@11ty/eleventy-dev-server";

/** Files of the last build that may not be on disk yet. */
export interface LateFiles {
  has(file: string): boolean;
  /** Resolves once the file is on disk. */
  request(file: string): Promise<void>;
}

/**
 * One `DevServer` for each site. They outlast a config reload, because Eleventy restarts its server when a
 * middleware function changes.
 */
const servers = new Map<string, DevServer>();

/** A middleware that writes a pending file just before Eleventy's dev server looks for it on disk. */
export class DevServer {
  #pathPrefix = "/";
  #files: LateFiles | undefined;
  /** The running build, for requests to wait on. Undefined between builds. */
  #build: { ended: Promise<void>; end(): void } | undefined;
  #failure: string | undefined;

  static of(eleventy: EleventyConfig): DevServer {
    const { input, output } = eleventy.directories;
    const server = getOrCreate(servers, `${resolve(input)}\n${resolve(output)}`, () => new DevServer());
    server.#pathPrefix = `/${trimSlashes(eleventy.pathPrefix)}/`.replace("//", "/");
    // `setServerOptions` appends this middleware to the site's own list.
    eleventy.setServerOptions({ middleware: [server.#middleware] });
    return server;
  }

  /**
   * Whether the middleware will run. It does not with another server module, or if a later plugin replaced
   * the options.
   */
  isInUse({ serverOptions = {} }: EleventyConfig): boolean {
    const { module = ELEVENTY_SERVER, middleware = [] } = serverOptions;
    return module === ELEVENTY_SERVER && middleware.includes(this.#middleware);
  }

  buildStarted(): void {
    let end = (): void => {};
    this.#build ??= { ended: new Promise((done) => (end = done)), end };
  }

  buildWorked(files: LateFiles | undefined): void {
    [this.#files, this.#failure] = [files, undefined];
    this.#endBuild();
  }

  /** Records a failed build. It does nothing if `buildWorked` has already ended this build. */
  buildFailed(error: unknown): void {
    if (!this.#build) return;
    this.#failure = error ? messageOf(error) : "The last build failed. Eleventy's log says why.";
    this.#endBuild();
  }

  #endBuild(): void {
    this.#build?.end();
    this.#build = undefined;
  }

  readonly #middleware = (
    request: IncomingMessage,
    response: ServerResponse,
    next: () => unknown,
  ): Promise<unknown> =>
    this.#prepare(filesOfRequest(request.url ?? "/", this.#pathPrefix)).then(
      () => next(),
      (error: unknown) => sendError(response, messageOf(error)),
    );

  async #prepare(candidates: readonly string[]): Promise<void> {
    const find = (): string | undefined => candidates.find((file) => this.#files?.has(file));
    while (this.#build && find()) await this.#build.ended;
    const file = find();
    if (file === undefined) return;
    // After a failed build the request fails too, because the file on disk may be from any older plan.
    if (this.#failure) throw new Error(this.#failure);
    await this.#files!.request(file);
  }
}

/** Lists the files that the dev server tries for a request, relative to the output folder. */
function filesOfRequest(url: string, pathPrefix: string): string[] {
  try {
    const path = decodeURIComponent(new URL(url, "http://localhost").pathname);
    if (!path.startsWith(pathPrefix)) return [];
    const sitePath = path.slice(pathPrefix.length - 1);
    const bare = trimSlashes(sitePath);
    return [fileOfUrl(sitePath), `${bare}.html`, `${bare}/index.html`];
  } catch {
    return [];
  }
}

/** Sends an error as an HTML page, so that the server adds live reload and the next save replaces it. */
function sendError(response: ServerResponse, message: string): void {
  response.statusCode = 500;
  response.setHeader("Content-Type", "text/html; charset=utf-8");
  response.end(
    `<!doctype html><html lang="en"><head><title>Router error</title></head><body><h1>This page could not be built</h1><pre>${escapeMarkup(message)}</pre></body></html>`,
  );
}
