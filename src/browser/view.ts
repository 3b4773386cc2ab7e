import { unwrapped } from "./edition.ts";
import type { Answer } from "./engine.ts";
import type { LiveIndex, Result } from "./live-index.ts";

/** What a state shows: its heading, counts, links and cards. */
export interface View extends Answer {
  /** Loads the HTML of each entry on this page. If a deploy has replaced the card files, the index is loaded again. */
  cards(): Promise<string[]>;
}

/** Makes the public view of a result. */
export function viewOf(result: Result, index: LiveIndex): View {
  const cards = async (): Promise<string[]> => {
    const loaded = await index.cardsOf(result);
    if (!loaded) return viewOf(await index.resolve(result.answer.fragment), index).cards();
    return loaded[1]?.isWrapped ? loaded[0].map(unwrapped) : loaded[0];
  };
  return { ...result.answer, cards };
}
