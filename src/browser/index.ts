export { openIndex, type Index, type View } from "./open-index.ts";
