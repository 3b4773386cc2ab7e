// How many of a site's entries must agree before init takes something as the site's habit.

/** Whether a part is at least half of the whole. Real sites have exceptions, so init never asks for all. */
export const isMost = (part: number, whole: number): boolean => part * 2 >= whole;

/** Whether a part is nine in ten. This is for what a few strays would not spoil, such as numbers among a key's values. */
export const isNearlyAll = (part: number, whole: number): boolean => part >= whole * 0.9;
