import type { EleventyConfig } from "../api.ts";

interface Internals {
  plugins?: { plugin: unknown; options: unknown }[];
  extensionConflictMap?: Record<string, unknown>;
  extensionMap?: Set<{ extension?: string }>;
}

/**
 * Runs Vento's plugin a second time, because it copies Eleventy's filters when it is added and so misses
 * those of a later plugin. This uses undocumented lists, and does nothing if they are missing.
 */
export async function offerFiltersToVento(eleventy: EleventyConfig): Promise<void> {
  const { plugins, extensionMap, extensionConflictMap } = eleventy as Internals;
  const vento = plugins?.find(({ plugin }) => typeof plugin === "function" && plugin.name === "VentoPlugin");
  const language = [...(extensionMap ?? [])].find(({ extension }) => extension === "vto");
  if (!vento || !language) return;
  extensionMap!.delete(language);
  delete extensionConflictMap?.vto;
  await eleventy.addPlugin(vento.plugin, vento.options);
}
