// A variable file that Terraform does not load by itself, and what its name and content say about it.

import { once } from "../../src/base/lazy.js";
import { directoryOf, fileNameOf, isWithin } from "../../src/base/paths.js";
import { collecting } from "../../src/eval/cell.js";
import { attributesOf } from "../../src/syntax/body.js";
import { parseValueFile } from "../value-files.js";
import type { Workspace } from "../workspace.js";
import type { Directory } from "./layout.js";

const EXAMPLE_WORDS = new Set(["example", "sample", "template"]);
const COMMON_NAME = /^(?:common|shared|base|globals?|defaults?|secrets?)$/i;

export const withoutEndings = (path: string): string => path.replace(/(?:\.auto)?\.tfvars(?:\.json)?$/i, "");

/** Whether a file goes under the others of its root. */
export const isCommon = (path: string): boolean => COMMON_NAME.test(withoutEndings(fileNameOf(path)));

export class VariableFile {
  /** The names that it sets. Undefined if it does not parse. */
  readonly sets = once((): ReadonlySet<string> | undefined => {
    const body = collecting(() => parseValueFile(this.workspace.host, this.path, false)).result;
    // A copy, as a slice of the file's text would keep all of it in memory.
    return body && structuredClone(new Set(attributesOf(body).map(({ name }) => name)));
  });

  constructor(
    private readonly workspace: Workspace,
    readonly path: string,
    /** Its name in its real directory. */
    readonly location: string,
  ) {}

  get folder(): string {
    return directoryOf(this.location);
  }

  /** Its name without the endings. */
  get stem(): string {
    return withoutEndings(fileNameOf(this.location));
  }

  /** What it calls its deployment: its own name, or its folder's where its own says nothing of the environment. */
  nameFor(root: Directory | undefined): string {
    const isNamedForRoot = this.stem === root?.name && !isWithin(root.real, this.folder);
    return this.stem === "terraform" || isNamedForRoot ? fileNameOf(this.folder) : this.stem;
  }

  isExample(root: Directory | undefined): boolean {
    const words = this.nameFor(root)
      .toLowerCase()
      .split(/[^a-z]+/);
    return words.some((word) => EXAMPLE_WORDS.has(word));
  }

  /** Whether it sets a variable of a root. A file or a module that does not parse might. */
  setsVariableOf(root: Directory): boolean {
    const names = this.sets();
    if (!names) return true;
    const variables = root.variables();
    return !variables || [...names].some((name) => variables.has(name));
  }

  /** Whether it says where a state is kept, by an argument that none of some roots has as a variable. */
  locatesState(roots: readonly Directory[]): boolean {
    const locating = this.workspace.dialects.called.state?.locatingArguments();
    const isVariable = (name: string): boolean => roots.some((root) => root.variables()?.has(name));
    return [...(this.sets() ?? [])].some((name) => locating?.has(name) && !isVariable(name));
  }

  /** Whether it sets a variable of a root that no backend would accept. */
  setsMoreThanBackend(root: Directory): boolean {
    const { state } = this.workspace.dialects.called;
    const isArgument = (name: string): boolean | undefined =>
      state?.locatingArguments().has(name) || state?.generalArguments().has(name);
    return [...(this.sets() ?? [])].some((name) => root.variables()?.has(name) && !isArgument(name));
  }
}
