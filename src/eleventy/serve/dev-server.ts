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

/** They outlive a reload of the config, because Eleventy restarts its server when a middleware is a new function. */
const servers = new Map<string, DevServer>();

/** Writes a late file just before Eleventy's dev server looks for it. The server still sends it. */
export class DevServer {
  #pathPrefix = "/";
  #files: LateFiles | undefined;
  /** Set while a build runs. */
  #build: { ended: Promise<void>; end(): void } | undefined;
  #failure: string | undefined;

  static of(eleventy: EleventyConfig): DevServer {
    const { input, output } = eleventy.directories;
    const server = getOrCreate(servers, `${resolve(input)}\n${resolve(output)}`, () => new DevServer());
    server.#pathPrefix = `/${trimSlashes(eleventy.pathPrefix)}/`.replace("//", "/");
    // Eleventy appends to the site's own list.
    eleventy.setServerOptions({ middleware: [server.#middleware] });
    return server;
  }

  /** False with another kind of server, or when a later plugin has replaced the options. */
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

  /** Does nothing after `buildWorked`. */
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
    // What is on disk may be from any older plan.
    if (this.#failure) throw new Error(this.#failure);
    await this.#files!.request(file);
  }
}

/** The files that the dev server tries for a request, from the output folder. */
function filesOfRequest(url: string, pathPrefix: string): string[] {
  try {
    const path = decodeURIComponent(new URL(url, "http://localhost").pathname);
    if (!path.startsWith(pathPrefix)) return [];
    const own = path.slice(pathPrefix.length - 1);
    const bare = trimSlashes(own);
    return [fileOfUrl(own), `${bare}.html`, `${bare}/index.html`];
  } catch {
    return [];
  }
}

/** As HTML, so that the server adds live reload and the next save replaces it. */
function sendError(response: ServerResponse, message: string): void {
  response.statusCode = 500;
  response.setHeader("Content-Type", "text/html; charset=utf-8");
  response.end(
    `<!doctype html><html lang="en"><head><title>Router error</title></head><body><h1>This page could not be built</h1><pre>${escapeMarkup(message)}</pre></body></html>`,
  );
}
