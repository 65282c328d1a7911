// Users keep this report as a baseline. A property may be added, but none renamed or removed.
import type { Range } from "../../../src/diagnostics/source.js";
import type { HitGroup, ReportFormat } from "../report.js";
import { jsonList } from "./json-list.js";

const position = (range: Range | undefined): object => ({
  file: range?.file ?? null,
  line: range?.start.line ?? null,
  column: range?.start.column ?? null,
});

function* entries(groups: readonly HitGroup[]): Generator<object> {
  for (const { rule, site, hits } of groups) {
    const { name, severity, message } = rule;
    for (const { address, module, ...rest } of hits)
      yield { rule: name, severity, message, address, module, ...position(site?.range), ...rest };
  }
}

export const json: ReportFormat = function* ({ findings, undecided, errors }) {
  yield '{\n  "findings": ';
  yield* jsonList(entries(findings), "  ");
  yield ',\n  "undecided": ';
  yield* jsonList(entries(undecided), "  ");
  if (errors.length > 0) {
    yield ',\n  "errors": ';
    const described = errors.map(({ summary, detail, range }) => ({ summary, detail, ...position(range) }));
    yield* jsonList(described, "  ");
  }
  yield "\n}\n";
};
