// Where each instance of the first side is on the second, by the `moved` blocks of the second and Terraform's own moves.

import { entryOf } from "../../../src/base/lazy.js";
import { attributeValue } from "../../../src/eval/attribute.js";
import { type Block, findAttribute, makeAttribute } from "../../../src/syntax/body.js";
import { type Address, type AddressStep, addressText, isModuleStep, readAddress } from "./address.js";
import type { ModuleNode, Tree } from "./tree.js";
import { wordsOf } from "./written-address.js";

/** A `moved` block in one instance of its module. Both addresses start at the root module. */
interface Statement {
  readonly from: Address;
  readonly to: Address;
}

function endpoint(node: ModuleNode, { body }: Block, name: string): Address | undefined {
  const attribute = findAttribute(body, name);
  const written = attribute && wordsOf(attribute.expression, (key) => attributeValue(makeAttribute(key, "", 0, key)));
  const read = written?.unknown.length === 0 ? readAddress(written.words, true) : undefined;
  return read && read.address.length > 0 && read.rest.length === 0 ? [...node.address, ...read.address] : undefined;
}

function statementsIn(node: ModuleNode): Statement[] {
  return node.blocks.flatMap((block) => {
    if (block.type !== "moved") return [];
    const from = endpoint(node, block, "from");
    const to = endpoint(node, block, "to");
    return from && to ? { from, to } : [];
  });
}

const lastOf = (address: Address): AddressStep => address.at(-1) as AddressStep;

const withKey = (address: Address, key: string): Address => address.with(-1, { name: lastOf(address).name, key });

/** The block of an instance: its address without the last key. */
const blockId = (address: Address): string => addressText(withKey(address, ""));

/** With no key on either end, a statement moves all instances, and each keeps its key. */
const movesAll = ({ from, to }: Statement): boolean => lastOf(from).key === "" && lastOf(to).key === "";

const MOVABLE = new Set(["resource", "data", "module"]);

/** The addresses of the resources, data sources and module calls. */
function instancesOf({ modules }: Tree): Address[] {
  return modules.flatMap((node) =>
    node.blocks.filter(({ type }) => MOVABLE.has(type)).map((block) => node.addressOf(block)),
  );
}

export class Moves {
  /** By the block that they start at. */
  private readonly statements = new Map<string, Statement[]>();
  /** The blocks that a statement names. Terraform makes no move of its own for those. */
  private readonly named = new Set<string>();
  private readonly remaining: ReadonlySet<string>;
  /** By the id that an instance had. */
  private readonly targets = new Map<string, Address>();
  /** For a block whose instances were moved one by one, the block that the first went to. */
  private readonly blockTargets = new Map<string, Address>();

  constructor(before: Tree, after: Tree) {
    for (const statement of after.modules.flatMap(statementsIn)) {
      entryOf(this.statements, blockId(statement.from), () => []).push(statement);
      this.named.add(blockId(statement.from)).add(blockId(statement.to));
    }
    this.remaining = new Set(instancesOf(after).map(addressText));

    const planned = instancesOf(before).map((from) => ({ from, to: this.followed(from) ?? this.withOwnMove(from) }));
    const stays = ({ from, to }: Statement): boolean => addressText(from) === addressText(to);
    // Terraform moves nothing to an address that is taken.
    const taken = new Set(planned.filter(stays).map(({ to }) => addressText(to)));
    for (const { from, to } of planned) {
      if (taken.has(addressText(to))) continue;
      taken.add(addressText(to));
      this.targets.set(addressText(from), to);
      entryOf(this.blockTargets, blockId(from), () => withKey(to, ""));
    }
  }

  /** The statement for the longest start of an address, so that a resource can leave a module that moves too. */
  private statementFor(address: Address, used: ReadonlySet<Statement>): Statement | undefined {
    for (let length = address.length; length > 0; length--) {
      const start = address.slice(0, length);
      const fitting = (this.statements.get(blockId(start)) ?? []).filter((statement) => !used.has(statement));
      const found =
        fitting.find((statement) => !movesAll(statement) && lastOf(statement.from).key === lastOf(start).key) ??
        fitting.find(movesAll);
      if (found) return found;
    }
    return undefined;
  }

  /** Undefined if no statement applies. */
  private followed(start: Address): Address | undefined {
    if (this.statements.size === 0) return undefined;
    const used = new Set<Statement>();
    let address = start;
    for (let next = this.statementFor(address, used); next; next = this.statementFor(address, used)) {
      used.add(next);
      const { length } = next.from;
      const to = movesAll(next) ? withKey(next.to, (address[length - 1] as AddressStep).key) : next.to;
      address = [...to, ...address.slice(length)];
    }
    return used.size > 0 ? address : undefined;
  }

  /** When a resource gains or loses `count`, Terraform moves between `x` and `x[0]`, unless its module moves too. */
  private withOwnMove(address: Address): Address {
    const last = lastOf(address);
    if (isModuleStep(last) || (last.key !== "" && last.key !== "[0]") || this.named.has(blockId(address)))
      return address;
    const other = withKey(address, last.key === "" ? "[0]" : "");
    return this.remaining.has(addressText(other)) ? other : address;
  }

  /** The address that an instance has on the second side, whether or not anything is there. */
  instance(address: Address): Address {
    return this.targets.get(addressText(address)) ?? address;
  }

  /** The same for something that moves only with its module, as a provider does. */
  insideModule(address: Address): Address {
    return [...this.instance(address.slice(0, -1)), lastOf(address)];
  }

  /** The same for an address that may mean all instances of a block, as in `depends_on`. */
  block(address: Address): Address {
    return lastOf(address).key === ""
      ? (this.blockTargets.get(addressText(address)) ?? address)
      : this.instance(address);
  }
}
