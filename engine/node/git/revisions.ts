// From a word to the commit that it names, in the work tree around some paths.

import type { Host } from "../../../src/base/host.js";
import { once } from "../../../src/base/lazy.js";
import { directoryOf, isWithin, relativePath } from "../../../src/base/paths.js";
import { ownPath } from "../../../src/base/windows.js";
import { DiagnosticError, refuse, warning } from "../../../src/diagnostics/diagnostic.js";
import { report } from "../../../src/eval/cell.js";
import { namesText } from "../../../workspace/deployments/diagnostics.js";
import type { Revision, Revisions } from "../../diff/sides/revisions.js";
import { Git } from "./git.js";
import { commitHost } from "./host.js";
import { Overlay } from "./overlay.js";

const DEEPEN = "Run git fetch --unshallow, or in GitHub Actions give the checkout fetch-depth: 0.";

/** The innermost directory that exists, and that holds all the paths. */
function commonDirectory(disk: Host, paths: readonly string[]): string {
  const real = paths.map((path) => disk.realPath(path));
  let directory = real[0] ?? disk.realPath(".");
  const holdsAll = (): boolean =>
    disk.kind(directory) === "directory" && real.every((path) => isWithin(path, directory));
  while (!holdsAll() && directory !== directoryOf(directory)) directory = directoryOf(directory);
  return directory;
}

class WorkTree {
  private readonly git: Git;

  constructor(
    private readonly disk: Host,
    start: string,
  ) {
    const outer = new Git(start, disk.environment);
    // With GIT_DIR set, as in a hook, Git would take any directory for the top. The one that hclq was started in is.
    const { output, complaint } = (disk.environment.GIT_DIR ? outer.at(disk.directory) : outer).run([
      "rev-parse",
      "--show-toplevel",
    ]);
    if (!output) {
      const detail = `Run hclq inside a clone, or compare two directories. Git says: ${complaint}`;
      refuse(
        { code: "no-work-tree", summary: `${relativePath(disk.realPath("."), start)} is in no Git work tree` },
        detail,
      );
    }
    this.git = outer.at(disk.realPath(ownPath(disk.directory, output.toString().replace(/\r?\n$/, ""))));
  }

  /** A word is never handed to Git where it could be an option. */
  commitOf(word: string): string | undefined {
    if (word === "" || word.startsWith("-") || word.includes("\0")) return undefined;
    const id = this.git.line("rev-parse", "--verify", "--quiet", `${word}^{commit}`);
    return id !== undefined && /^[0-9a-f]+$/.test(id) ? id : undefined;
  }

  private isShallow(): boolean {
    return this.git.line("rev-parse", "--is-shallow-repository") === "true";
  }

  private requiredCommit(word: string): string {
    const id = this.commitOf(word);
    if (id !== undefined) return id;
    const advice = this.isShallow()
      ? `This clone is shallow, so it may lack that commit. ${DEEPEN}`
      : "Git knows no such commit, and there is no such directory. A branch of the remote is origin/NAME, after git fetch. " +
        "A deployment is ROOT:NAME, such as .:prod.";
    return refuse({ code: "unknown-revision", summary: `Unknown revision "${word}"` }, advice);
  }

  /** `A...B` is the merge base of the two, and a side that is left out is `HEAD`. */
  private resolved(word: string): string {
    const sides = word.split("...");
    if (sides.length !== 2) return this.requiredCommit(word);
    const [first, second] = sides.map((side) => side || "HEAD") as [string, string];
    const base = this.git.line("merge-base", this.requiredCommit(first), this.requiredCommit(second));
    if (base !== undefined) return base;
    const detail = this.isShallow()
      ? `This clone is shallow, and lacks the history that they share. ${DEEPEN}`
      : `They share no history. To compare with ${first} itself, leave out the dots.`;
    return refuse({ code: "no-merge-base", summary: `${first} and ${second} have no merge base` }, detail);
  }

  open(word: string): Revision {
    const { git, disk } = this;
    const overlay = new Overlay();
    overlay.add(git, git.output(["ls-tree", "-r", "-z", "--full-tree", this.resolved(word)]));
    const { replaced, unreadable, links, leftOut } = overlay;
    if (leftOut.length > 0) {
      const names = namesText(leftOut.map((path) => relativePath(git.directory, path)));
      const summary = `The sparse checkout leaves out ${names}, which changed`;
      report(warning({ code: "sparse-checkout", summary }, "Only what is checked out is compared."));
    }
    const contents = Array.from(replaced, ([path, entry]): [string, string] => [
      path,
      entry ? `${entry.mode} ${entry.id}` : "",
    ]);
    return {
      host: commitHost(disk, overlay),
      top: git.directory,
      changed: new Map([...contents, ...unreadable]),
      links: [...links],
      unreadable: [...unreadable.keys()],
    };
  }
}

/** The revisions of the work tree that holds some paths. Git is not run until one is asked for. */
export function gitRevisions(disk: Host, paths: readonly string[]): Revisions {
  const workTree = once(() => new WorkTree(disk, commonDirectory(disk, paths)));
  return {
    has(word) {
      try {
        return workTree().commitOf(word) !== undefined;
      } catch (thrown) {
        if (thrown instanceof DiagnosticError) return false;
        throw thrown;
      }
    },
    open: (word) => workTree().open(word),
  };
}
