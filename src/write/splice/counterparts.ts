import { entryOf } from "../../base/lazy.js";
import type { Container, Member, Outline } from "./outline.js";

/**
 * Gives a function that finds a member again in a later text, which has gained members and lost none.
 * @param insertedBefore How many new members stand directly before an old one.
 */
export function counterpartsIn(
  later: Outline,
  insertedBefore: (member: Member) => number,
): (member: Member) => Member | undefined {
  const positions = new Map<Container, number[]>();

  function newPositions({ members }: Container): number[] {
    let shift = 0;
    return members.map((member) => {
      shift += insertedBefore(member);
      return member.position + shift;
    });
  }

  function counterpart({ container, position }: Member): Member | undefined {
    const owner = container.owner && counterpart(container.owner);
    const holder = container.owner ? owner && later.inside(owner) : later.top;
    const newPosition = entryOf(positions, container, () => newPositions(container))[position] as number;
    return holder?.members[newPosition];
  }

  return counterpart;
}
