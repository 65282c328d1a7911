import { collecting } from "../../src/eval/cell.js";
import type { Body } from "../../src/syntax/body.js";
import { printBody as bodyText } from "../../src/write/print.js";

/** A whole document as HCL, without a byte order mark. For the diagnostics of a transformed body, query it. */
export const printBody = (body: Body): string => collecting(() => bodyText(body)).result;
