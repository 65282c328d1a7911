// What the command's bundle gives its launchers.

export { reportFullHeap } from "../dispatch.js";
export { thisProcess } from "../io/machine.js";
export { main } from "../main.js";
