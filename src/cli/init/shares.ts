// The thresholds by which init decides that something holds for a site's entries in general, such as that they have
// dates.

/**
 * Whether the count `part` is at least half of `whole`. Real sites have exceptions, so `init` does not require
 * something to hold for every entry.
 */
export const isMost = (part: number, whole: number): boolean => part * 2 >= whole;

/**
 * Whether the count `part` is more than half of `whole`. Use it to decide between alternatives that exclude each
 * other, so that neither wins a tie.
 */
export const isMajority = (part: number, whole: number): boolean => part * 2 > whole;

/**
 * Whether the count `part` is at least 60% of `whole`. Use it to decide whether cards show something, such as a
 * picture, because a list looks broken if every other card lacks it.
 */
export const isEnoughForCards = (part: number, whole: number): boolean => part >= whole * 0.6;

/**
 * Whether the count `part` is at least 90% of `whole`. Use it for a conclusion that a few exceptions should not
 * change, such as that a key holds numbers.
 */
export const isNearlyAll = (part: number, whole: number): boolean => part >= whole * 0.9;
