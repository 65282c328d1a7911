import { isKnown, type Value } from "../../../src/values/value.js";
import { mayBeEqual } from "./order.js";

/**
 * Each unknown value is compared with all others, which is quadratic. After this many comparisons, any two are taken to
 * be possibly equal. That makes more answers undecided, and none wrong.
 */
const MAX_COMPARISONS = 1_000_000;

/** Finds the entries whose values may turn out equal because of an unknown part. */
export class ValueIndex<Entry extends { readonly value: Value }> {
  private readonly known: Entry[] = [];
  private readonly unknown: Entry[] = [];
  private comparisons = 0;

  add(entry: Entry): void {
    const entries = isKnown(entry.value) ? this.known : this.unknown;
    entries.push(entry);
  }

  /** The other entries that may equal this one. Two known values are never compared. */
  *rivalsOf(entry: Entry): Generator<Entry> {
    const lists = isKnown(entry.value) ? [this.unknown] : [this.unknown, this.known];
    for (const others of lists) {
      for (const other of others) {
        if (other === entry) continue;
        this.comparisons++;
        if (this.comparisons > MAX_COMPARISONS || mayBeEqual(entry.value, other.value)) yield other;
      }
    }
  }
}
