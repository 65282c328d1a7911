export { format, type TextResult } from "./format.js";
