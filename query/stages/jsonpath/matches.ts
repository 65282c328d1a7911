// Applies a JSONPath to a value, a segment at a time, so that a match carries the doubt of each step that led to it.

import { entryOf } from "../../../src/base/lazy.js";
import { DiagnosticError, error } from "../../../src/diagnostics/diagnostic.js";
import { checkMemory } from "../../../src/diagnostics/memory.js";
import type { Span } from "../../../src/diagnostics/source.js";
import { CallError } from "../../../src/functions/define.js";
import { mayGain } from "../../../src/syntax/body.js";
import type { Cause } from "../../../src/values/cause.js";
import { ANY, isPrimitiveType, STRING } from "../../../src/values/types.js";
import { isCollection, Null, Sequence, Unknown, unknownLength, type Value } from "../../../src/values/value.js";
import { BodyWithGap } from "../../tree/body-value.js";
import {
  JSONPATH_FAILED,
  type JsonPath,
  type Query,
  type Script,
  type Segment,
  type Selector,
  type Test,
} from "./ast.js";
import { dynamicBlocksOf } from "./dynamic-blocks.js";
import { holds } from "./filter.js";
import {
  allChildren,
  elementAt,
  elementsIn,
  hasType,
  memberNamed,
  Place,
  type Selected,
  selfAndDescendants,
  standIn,
} from "./places.js";
import { Scripts } from "./scripts.js";

export interface JsonPathMatch {
  readonly value: Value;
  /** Set if the match is undecided. */
  readonly doubt: Cause | undefined;
}

/** The matches for some places that were reached from another. */
function reached(from: Selected, places: readonly Place[], doubt?: Cause): Selected[] {
  checkMemory();
  return places.map((place) => ({ place, doubt: from.doubt ?? doubt ?? place.doubtFrom(from.place) }));
}

/** What keeps the elements of an array from having a certain position. */
function doubtOfOrder({ value, parent, key }: Place): Cause | undefined {
  const dynamic = parent && dynamicBlocksOf(parent.value).get(String(key));
  return dynamic?.undecided ? dynamic.cause : unknownLength(value)?.cause;
}

function member(from: Selected, name: string): Selected[] {
  const written = reached(from, memberNamed(from.place, name));
  const { value } = from.place;
  const inGap = value instanceof BodyWithGap && (from.byDescent || mayGain(value.body, name));
  const cause = inGap ? value.cause : dynamicBlocksOf(value).get(name)?.cause;
  return cause ? [...written, standIn(from, new Unknown(ANY, cause))] : written;
}

/** As written, a wildcard sees only the `dynamic` block itself. So does `..`, which goes on to find its content. */
function children(from: Selected): Selected[] {
  const found = reached(from, allChildren(from.place));
  const { value } = from.place;
  if (value instanceof BodyWithGap) found.push(standIn(from, new Unknown(ANY, value.cause)));
  if (from.byDescent) return found;
  for (const { cause, undecided } of dynamicBlocksOf(value).values()) {
    if (undecided) found.push(standIn(from, new Unknown(ANY, cause)));
  }
  return found;
}

/** A name without quotes, or one that a script gave. It is an index too, if it is all digits. */
function memberOrElement(from: Selected, name: string): Selected[] {
  const isIndex = from.place.value instanceof Sequence && /^(?:0|[1-9]\d*)$/.test(name);
  return isIndex ? reached(from, elementAt(from.place, Number(name)), doubtOfOrder(from.place)) : member(from, name);
}

/** RFC 9535 would select nothing for `.length` of an array or a string. In jsonpath-plus it is the size. */
const isLength = (selector: Selector): boolean => selector.kind === "name" && selector.name === "length";

/** A string's length is JavaScript's, in UTF-16 units. */
function lengthAt(from: Selected): Selected[] {
  const { value } = from.place;
  const cause = value instanceof Unknown ? value.cause : doubtOfOrder(from.place);
  if (cause) return [standIn(from, new Unknown(ANY, cause))];
  const size = value instanceof Sequence ? value.items.length : String(value).length;
  return reached(from, [new Place(size, from.place, "length")]);
}

/** A place and all below it. An unknown value that the path itself led to is still entered. */
function descendants(from: Selected): Selected[] {
  const startsAtUnknown = from.place.value instanceof Unknown && !from.byDescent;
  if (startsAtUnknown) return [from];
  return reached(from, selfAndDescendants(from.place)).map((each) => ({ ...each, byDescent: true }));
}

function keyOf(from: Selected): Selected[] {
  const { key, value, parent } = from.place;
  if (key !== undefined) return reached(from, [new Place(key)], parent && doubtOfOrder(parent));
  return value instanceof Unknown && parent ? [from] : [];
}

/** One application of a path to a value. */
class Search {
  private readonly root: Selected;
  private readonly scripts: Scripts;
  /** A query that starts at `$` selects the same for each candidate of its filter. */
  private readonly fromRoot = new Map<Query, Selected[]>();

  constructor(
    value: Value,
    private readonly at: Span,
  ) {
    this.root = { place: new Place(value), doubt: undefined };
    this.scripts = new Scripts(this.root.place, at);
  }

  follow(segments: readonly Segment[], start: Selected = this.root): Selected[] {
    let found = [start];
    for (const segment of segments) found = found.flatMap((from) => this.applySegment(segment, from));
    return found;
  }

  private applySegment(segment: Segment, from: Selected): Selected[] {
    const { place } = from;
    switch (segment.kind) {
      case "child":
        return this.applySelectors(segment.selectors, from);
      case "descendant":
        return descendants(from).flatMap((each) => this.applySelectors(segment.selectors, each));
      case "containers":
        return descendants(from).filter(
          ({ place: each }) => each === place || isCollection(each.value) || each.value instanceof Null,
        );
      case "parent":
        return reached(from, place.parent ? [place.parent] : []);
      case "key":
        return keyOf(from);
      case "type":
        if (place.value instanceof Unknown) return reached(from, [place], place.value.cause);
        return hasType(place, segment.operator) ? [from] : [];
    }
  }

  private applySelectors(selectors: readonly Selector[], from: Selected): Selected[] {
    const { value } = from.place;
    const isText = typeof value === "string" || (value instanceof Unknown && value.type === STRING);
    if (isText && !from.byDescent) return selectors.filter(isLength).flatMap(() => lengthAt(from));
    if (isCollection(value)) return selectors.flatMap((selector) => this.applySelector(selector, from));
    const mayHaveParts = value instanceof Unknown && !isPrimitiveType(value.type) && !from.byDescent;
    return mayHaveParts ? [standIn(from, value)] : [];
  }

  private applySelector(selector: Selector, from: Selected): Selected[] {
    const { place } = from;
    switch (selector.kind) {
      case "name":
        if (isLength(selector) && place.value instanceof Sequence) return lengthAt(from);
        return selector.bare ? memberOrElement(from, selector.name) : member(from, selector.name);
      case "wildcard":
        return children(from);
      case "index":
        return reached(from, elementAt(place, selector.index), doubtOfOrder(place));
      case "slice":
        return reached(from, elementsIn(place, selector), doubtOfOrder(place));
      case "filter":
        return this.filtered(from, (candidate) => this.test(selector.test, candidate));
      case "script-filter":
        return this.filtered(from, (candidate) => {
          const { value, doubt } = this.scripts.run(selector.script, candidate, place);
          return doubt ?? Boolean(value);
        });
      case "script-key":
        return this.computedMember(selector.script, from);
    }
  }

  /** The children for which a test is true, or is undecided for a cause. */
  private filtered(from: Selected, test: (candidate: Selected) => boolean | Cause): Selected[] {
    return children(from).flatMap((child) => {
      const outcome = test({ place: child.place, doubt: undefined, byDescent: from.byDescent });
      if (outcome === false) return [];
      return outcome === true ? child : reached(child, [child.place], outcome);
    });
  }

  private test(test: Test, candidate: Selected): boolean | Cause {
    const search = (query: Query): Selected[] =>
      query.origin === "@"
        ? this.follow(query.segments, candidate)
        : entryOf(this.fromRoot, query, () => this.follow(query.segments));
    try {
      const truth = holds(test, search);
      return truth instanceof Unknown ? truth.cause : truth;
    } catch (thrown) {
      if (!(thrown instanceof CallError)) throw thrown;
      throw new DiagnosticError(error(JSONPATH_FAILED, `In a filter, ${thrown.problem}.`, this.at));
    }
  }

  private computedMember(script: Script, from: Selected): Selected[] {
    const { value, doubt } = this.scripts.run(script, from, from.place);
    if (doubt) return [standIn(from, new Unknown(ANY, doubt))];
    return typeof value === "string" || typeof value === "number" ? memberOrElement(from, String(value)) : [];
  }
}

/** The matches of a JSONPath in a value. Throws a `DiagnosticError` where it can give no right answer. */
export function jsonPathMatches({ segments, at }: JsonPath, value: Value): JsonPathMatch[] {
  return new Search(value, at).follow(segments).map(({ place, doubt }) => ({ value: place.value, doubt }));
}
