// What flows between the stages of a query.
//
// A whole-stream stage answers twice. It prints what it makes of the members that are not undecided, taking unknown
// values as they are written. And it passes on all that the answer could be, so that later stages can tell what is certain.
import type { Cause } from "../../src/values/cause.js";
import { ANY } from "../../src/values/types.js";
import { Unknown, type Value } from "../../src/values/value.js";
import type { Match } from "../match/match.js";
import { isBodyNode, type Node } from "../tree/node.js";
import { resultValue } from "../tree/result-value.js";
import { identity } from "./keys/order.js";
import type { Rank } from "./keys/rank.js";

/**
 * What becomes of a member that may or may not be in the stream.
 * - `provisional`: it is printed, though an unknown value could remove it.
 * - `left-out`: it is not printed, as a test or a step on the way to it is undecided.
 * - `displaced`: it is not printed, as a provisional member has taken its place.
 */
export type Fate = "provisional" | "left-out" | "displaced";

/** All that a count, a list or a group could be, or a value computed from one. What is not certain in it is unknown. */
export interface Possible {
  readonly node: Node;
  readonly cause: Cause;
  /** Set if it holds a list whose order is not certain. */
  readonly unordered?: Cause | undefined;
}

export interface Member extends Match {
  /** Undefined if it is certain, or if `--undecided` says to take it as such. With a fate it also has a `doubt`. */
  readonly fate?: Fate | undefined;
  /** Whether it may turn out to be several members. */
  readonly many?: boolean | undefined;
  readonly possible?: Possible | undefined;
  /** After a sort by keys that are not all known, every member has one. */
  readonly rank?: Rank | undefined;
  /** Set if it is certainly in the stream, but may turn out to be the same as another: a group with an unknown key. */
  readonly overlap?: Cause | undefined;
  /** Whether a test has held for all that is `possible`. */
  readonly tested?: boolean | undefined;
  /** Reports the member as it was when it was left out of a whole-stream stage. Only the first call has an effect. */
  readonly announce?: (() => void) | undefined;
}

/** The key of `sort_by` or `group_by`. */
export interface Key {
  /** The value by which the printed answer goes. */
  readonly value: Value;
  /** All that it could be. */
  readonly possible: Value;
  readonly isSecret: boolean;
}

export interface KeyedMember extends Member {
  readonly key: Key;
}

/** Where members flow. */
export interface Sink<T extends Match = Member> {
  /** Gives false once no more are wanted. */
  push(member: T): boolean;
  end(): void;
}

/** Hands over members until no more are wanted, and ends. */
export function pour(members: Iterable<Member>, sink: Sink): void {
  for (const member of members) if (!sink.push(member)) break;
  sink.end();
}

export const isPrinted = ({ fate }: Member): boolean => fate === undefined || fate === "provisional";

/** The same member, which may not be in the stream after all. */
export const provisional = <T extends Member>(member: T, cause: Cause): T =>
  member.fate ? member : { ...member, fate: "provisional", doubt: cause };

/** The same member, which is not printed but may be in the stream. */
export const displaced = <T extends Member>(member: T, cause: Cause): T =>
  isPrinted(member) ? { ...member, fate: "displaced", doubt: member.fate ? member.doubt : cause } : member;

/** Why the value that a member is printed with could be another. */
export function valueDoubt({ node, possible }: Member): Cause | undefined {
  const differs = possible && identity(resultValue(possible.node)) !== identity(resultValue(node));
  return differs ? possible.cause : undefined;
}

export const standsForModule = (node: Node): boolean => !isBodyNode(node) && node.standsFor === "module";

/** The stand-in for a module that was not followed, if a match is that or was made from it. */
export function unreadModuleOf({ node, doubt }: Match): Node | undefined {
  if (!doubt) return undefined;
  for (let current: Node | undefined = node; current; current = current.parent) {
    if (standsForModule(current)) return current;
  }
  return undefined;
}

/** All that a member's value could be, where that is more than the value it has. */
export function possibleValue(member: Member): Value | undefined {
  if (member.fate && unreadModuleOf(member)) return new Unknown(ANY, member.doubt as Cause);
  return member.possible && resultValue(member.possible.node);
}
