// The shares of a site's entries from which init takes something to hold. Real sites have exceptions, so none is 1.

/** Enough to say that a set of entries has something, such as dates. */
export const HALF = 0.5;
/** Enough for cards to show something, such as a picture. A list looks broken if every other card lacks it. */
export const ENOUGH_FOR_CARDS = 0.6;
/** Enough to say what kind of values a key holds, such as numbers, despite a few slips. */
export const NEARLY_ALL = 0.9;

/** The share of the items that pass a test, from 0 to 1. */
export const shareOf = <Item>(items: readonly Item[], test: (item: Item) => unknown): number =>
  items.filter(test).length / Math.max(1, items.length);
