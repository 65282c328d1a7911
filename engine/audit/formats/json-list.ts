/** A JSON array with an item a line, in pieces: a large report may not fit in one string. */
export function* jsonList(items: Iterable<object>, indent: string): Generator<string> {
  let before = "[";
  for (const item of items) {
    yield `${before}\n${indent}  ${JSON.stringify(item)}`;
    before = ",";
  }
  yield before === "[" ? "[]" : `\n${indent}]`;
}
