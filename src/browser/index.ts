export { openIndex, type Index } from "./open-index.ts";
export type { View } from "./view.ts";
