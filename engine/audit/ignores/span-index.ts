import { entryOf } from "../../../src/base/lazy.js";
import type { Span } from "../../../src/diagnostics/source.js";

/** How many characters share a bucket. */
const BUCKET = 1024;

const bucketOf = (offset: number): number => Math.floor(offset / BUCKET);

/** Finds what covers an offset of one file, without looking at all that the file has. */
export class SpanIndex<T> {
  private readonly buckets = new Map<number, (readonly [Span, T])[]>();

  add(span: Span, item: T): void {
    for (let bucket = bucketOf(span.start); bucket <= bucketOf(span.end); bucket++)
      entryOf(this.buckets, bucket, () => []).push([span, item]);
  }

  /** In the order in which they were added. */
  at(offset: number): T[] {
    const near = this.buckets.get(bucketOf(offset)) ?? [];
    return near.filter(([{ start, end }]) => start <= offset && offset < end).map(([, item]) => item);
  }
}
