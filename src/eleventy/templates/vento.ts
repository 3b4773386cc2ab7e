import type { EleventyConfig } from "../api.ts";

interface Internals {
  plugins?: { plugin: unknown; options: unknown }[];
  extensionConflictMap?: Record<string, unknown>;
  extensionMap?: Set<{ extension?: string }>;
}

/**
 * Vento's plugin copies Eleventy's filters as it is added, so it misses those of a later plugin. If it has run, this
 * takes its language out and runs it again. These lists are undocumented; without them nothing happens.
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
