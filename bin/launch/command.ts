// What the command's bundle gives its launchers.
export { thisProcess } from "../io/machine.js";
export { main, reportFullHeap } from "../main.js";

export const work = async (): Promise<void> => (await import("../threads/worker.js")).work();
