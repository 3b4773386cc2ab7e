// The thresholds by which init decides that something holds for a site's entries in general, such as that they have
// dates.

/** Whether a part is at least half of the whole. Real sites have exceptions, so init never asks for all. */
export const isMost = (part: number, whole: number): boolean => part * 2 >= whole;

/** Whether a part is more than half. This is for choices that exclude each other, where a tie must decide nothing. */
export const isMajority = (part: number, whole: number): boolean => part * 2 > whole;

/** Whether a part is six in ten. This is for what cards show, because a list looks broken if every other card lacks it. */
export const isEnoughForCards = (part: number, whole: number): boolean => part >= whole * 0.6;

/** Whether a part is nine in ten. This is for what a few strays would not spoil, such as numbers among a key's values. */
export const isNearlyAll = (part: number, whole: number): boolean => part >= whole * 0.9;
