// What `rename --refs` and `delete --refs` share: the declarations that an edit changes, and the places that go with them.

import type { DocumentNode } from "../../../query/tree/body-nodes.js";
import { documentOf, type Node } from "../../../query/tree/node.js";
import { warning } from "../../../src/diagnostics/diagnostic.js";
import { inFile } from "../../../src/diagnostics/source.js";
import { report } from "../../../src/eval/cell.js";
import type { Member } from "../../../src/write/splice/outline.js";
import type { Draft } from "../drafts.js";
import type { Editing } from "../editor.js";
import { described, withHidden } from "../place.js";
import { quotingNoValue } from "./left-behind.js";
import type { Mention } from "./mention.js";
import type { ModuleText } from "./module-text.js";
import { NameSearch } from "./search.js";
import { type Subject, subjectOf } from "./subject.js";

export interface Followed {
  readonly module: ModuleText;
  readonly subject: Subject;
  /** Undefined if it is deleted. */
  readonly newName: string | undefined;
}

const SHARED = "It also serves another module, which keeps the name.";

/** One directory may hold modules of two dialects. */
const idOf = (directory: string, { dialect }: ModuleText, { key }: Subject): string =>
  `${dialect.name} ${directory} ${key}`;

export class Follower {
  readonly search: NameSearch;
  /** By module and key. */
  private readonly followed = new Map<string, Followed>();
  private readonly warned = new Set<string>();

  constructor(private readonly editing: Editing) {
    this.search = new NameSearch(editing.workspace);
  }

  moduleOf(node: Node): ModuleText {
    const { body } = documentOf(node) as DocumentNode;
    this.search.surroundings.adopt(body);
    return this.search.surroundings.moduleOf(body.source.name);
  }

  /** Gives false for a node that no reference can name, and warns of that. */
  add(node: Node, newName: string | undefined): boolean {
    const module = this.moduleOf(node);
    const subject = subjectOf(node, module.dialect);
    if (!subject) {
      const detail = `${described(node)}. References are followed to top-level blocks with labels, and to locals.`;
      report(warning("no-references-were-followed", detail, node.span));
      return false;
    }
    const id = idOf(module.id, module, subject);
    if (this.followed.has(id)) return true;
    this.followed.set(id, { module, subject, newName });
    if (subject.type === "provider") {
      const detail = 'A provider\'s name is not followed into "provider", "providers" and "required_providers".';
      report(warning("references-may-be-left", detail, node.kind === "block" ? node.block.header.at(-1) : node.span));
    }
    return true;
  }

  /** Each place that is to be changed. Warns of those that cannot be. Call it once all matches are known. */
  *places(): Generator<[Mention, Followed]> {
    for (const followed of this.followed.values()) {
      const { module, subject, newName } = followed;
      const changesAlike = (other: string): boolean => {
        const same = this.followed.get(idOf(other, module, subject));
        return same !== undefined && same.newName === newName;
      };
      for (const mention of this.search.mentionsOf(module, subject)) {
        const obstacle = mention.obstacle ?? (mention.sharedWith?.every(changesAlike) === false ? SHARED : undefined);
        if (obstacle === undefined) yield [mention, followed];
        else this.warn(mention, followed, obstacle);
      }
    }
  }

  /** The attribute or key of a mention, and any that repeat it in its object. Warns if it is not written so. */
  membersAt(mention: Mention, followed: Followed, draft: Draft): Member[] {
    const { outline } = draft.splicerAt(mention.at);
    const member = outline.memberAt(mention.at) ?? outline.memberWithValue(mention.at);
    if (member?.name === followed.subject.name) return withHidden(member);
    this.warn(mention, followed, "The name is computed here.");
    return [];
  }

  private warn({ at, file, isGuess }: Mention, { subject, newName }: Followed, obstacle: string): void {
    const place = `${file.source.name} ${inFile(at).start} ${isGuess ? "" : subject.key}`;
    if (this.warned.has(place)) return;
    this.warned.add(place);
    const action = newName === undefined ? "remove it" : `change it to "${newName}"`;
    const detail = `${obstacle} Where it means the module's ${subject.key}, ${action} by hand.`;
    report(quotingNoValue(warning("a-reference-may-be-left", detail, at), file, this.editing.workspace));
  }
}
