// A file within the size limit can still fill the heap, and V8 then ends the process with a native stack trace.
// So each loop whose result grows with the input calls `checkMemory`, and the command has that look at the heap.

let watcher: (() => void) | undefined;
let steps = 0;

/** Has `watch` called now and then while memory grows. It may throw, to end the run. */
export function watchMemory(watch: () => void): void {
  watcher = watch;
}

/** Call once for each item, element or token that is kept, and with the length of a text that may be long. */
export function checkMemory(textLength = 0): void {
  steps += 1 + (textLength >> 10);
  if (steps < 8192) return;
  steps = 0;
  watcher?.();
}
