import { type Diagnostic, DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { LimitError } from "../../src/diagnostics/limits.js";
import { thrownDiagnostics } from "../../src/eval/evaluate.js";
import { HeapFull, heapDiagnostic } from "./heap.js";

/** What to tell the user of anything that a command throws. */
export function diagnosticsOf(thrown: unknown): readonly Diagnostic[] {
  if (thrown instanceof DiagnosticError || thrown instanceof LimitError || thrown instanceof RangeError)
    return thrownDiagnostics(thrown);
  const { message, syscall, code } = thrown as NodeJS.ErrnoException;
  if (thrown instanceof HeapFull || code === "ERR_WORKER_OUT_OF_MEMORY") return [heapDiagnostic()];
  if (syscall === "write")
    return [error("cannot-write-the-output", `The system says: ${message.replace(/^\w+: |, write$/g, "")}.`)];
  if (syscall) return [error("the-system-refused", `${message}.`)];
  return [error("internal-error", `${String(thrown)}. This is a fault in hclq; HCLQ_DEBUG=1 shows where.`)];
}
