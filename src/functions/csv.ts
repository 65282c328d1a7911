import { counted } from "../diagnostics/diagnostic.js";
import { preview } from "../values/json.js";
import { objectType, STRING } from "../values/types.js";
import { listOf, objectOf, type Value } from "../values/value.js";
import { CallError } from "./define.js";

const BARE_FIELD = /[^",\n]*/y;

interface Row {
  readonly offset: number;
  readonly fields: string[];
}

const fault = (text: string, offset: number, problem: string): CallError =>
  new CallError(`line ${text.slice(0, offset).split("\n").length}: ${problem}`, 0);

/** Field = '"' ([^"] | '""')* '"' | [^",\n]* */
function readField(text: string, start: number): [field: string, end: number] {
  if (text[start] !== '"') {
    BARE_FIELD.lastIndex = start;
    BARE_FIELD.test(text);
    return [text.slice(start, BARE_FIELD.lastIndex), BARE_FIELD.lastIndex];
  }
  let close = text.indexOf('"', start + 1);
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
  if (close < 0) throw fault(text, start, "a quoted field is not closed");
  return [text.slice(start + 1, close).replaceAll('""', '"'), close + 1];
}

/** Row = Field ("," Field)*. Empty lines are none. */
function readRows(text: string): Row[] {
  const rows: Row[] = [];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "\n") continue;
    const row: Row = { offset: at, fields: [] };
    for (; ; at++) {
      const [field, end] = readField(text, at);
      row.fields.push(field);
      at = end;
      if (text[at] !== ",") break;
    }
    if (at < text.length && text[at] !== "\n") throw fault(text, at, "quotes must enclose a whole field");
    rows.push(row);
  }
  return rows;
}

/** Reads RFC 4180 text with a header as a list of objects of strings. */
export function decodeCsv(given: string): Value {
  const text = given.replace(/\r(?=\n|$)/g, "");
  const rows = readRows(text);
  const names = rows[0]?.fields;
  if (!names) throw new CallError("the header line is missing", 0);
  const columns = new Map<string, typeof STRING>();
  for (const name of names) {
    if (columns.has(name)) throw new CallError(`two columns are named ${preview(name)}`, 0);
    columns.set(name, STRING);
  }
  const records = rows.slice(1).map(({ offset, fields }) => {
    if (fields.length !== names.length) {
      throw fault(text, offset, `it has ${counted(fields.length, "field")}, but the header has ${names.length}`);
    }
    return objectOf(new Map(names.map((name, index) => [name, fields[index] as string])));
  });
  return listOf(objectType(columns), records);
}
