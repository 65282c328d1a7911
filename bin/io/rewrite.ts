// What the commands that change files share: their inputs, and where the new text goes.

import { diffHeader, diffHunks } from "../../engine/edit/diff.js";
import type { Change } from "../../engine/edit/drafts.js";
import { type Replacement, replaceFiles } from "../../engine/node/safe-write.js";
import { decodeText, type Encoding, encodeText, encodingOf } from "../../src/base/encoding.js";
import type { Host } from "../../src/base/host.js";
import { counted, refuse } from "../../src/diagnostics/diagnostic.js";
import type { InputFile } from "../../workspace/files.js";
import { expectShortLivedTrees } from "../launch/compiler.js";
import { diffNames } from "./diff-names.js";
import { inputFiles, isMany } from "./inputs.js";
import type { Session } from "./session.js";

const COLOURS = new Map(Object.entries({ "+": "green", "-": "red", "@": "cyan" } as const));

const LARGE_FILE = 2 ** 21;

const byteText = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");

export class Rewrite {
  readonly files: readonly InputFile[];
  /** Files must be read through this, so that they can be written as they were encoded. */
  readonly host: Host;
  /** The file to print, if the input is one that was named. */
  readonly only: string | undefined;
  private readonly encodings = new Map<string, Encoding>();
  /** The content of `only`. It is kept, as that may be a pipe, which cannot be read again. */
  private bytes: Uint8Array | undefined = undefined;

  /** @param files The input, for a command that finds it by itself. */
  constructor(
    private readonly session: Session,
    paths: readonly string[],
    files?: readonly InputFile[],
  ) {
    const { commandLine, host } = session;
    const namesNoPath = paths.length === 0 && !commandLine.has("files-from");
    if (commandLine.has("in-place") && (namesNoPath || paths.includes("-"))) {
      refuse(
        { code: "in-place-needs-a-path", summary: "-i needs a path" },
        'Name the files to write, or "." for all below here. Standard input cannot be written.',
      );
    }
    this.files = files ?? inputFiles(session, paths);
    this.only = isMany(session, this.files) ? undefined : this.files[0]?.path;
    const read = (path: string): Uint8Array => {
      const kept = path === this.only ? this.bytes : undefined;
      const bytes = kept ?? host.read(path);
      if (path === this.only) this.bytes = bytes;
      if (bytes.length > LARGE_FILE) expectShortLivedTrees();
      if (!this.encodings.has(path)) this.encodings.set(path, encodingOf(bytes));
      return bytes;
    };
    this.host = { ...host, read };
  }

  /** Writes or prints the changes, as the flags say. After any error it does nothing. */
  async deliver(changes: readonly Change[]): Promise<void> {
    const { session, host, only, bytes } = this;
    if (session.failed) return;
    const inPlace = session.commandLine.has("in-place");
    const diff = session.commandLine.has("diff");
    const files = changes.map((change) => this.encoded(change));
    if (inPlace) {
      await replaceFiles(files);
      if (session.machine.stderr.columns()) session.notice(`${counted(files.length, "file")} changed`);
    }
    if (session.commandLine.has("quiet")) return;
    // One input may change other files too, which only a diff can show.
    const whole = only !== undefined && bytes && files.every(({ realPath }) => realPath === host.realPath(only));
    if (diff || (!inPlace && !whole)) this.printDiffs(changes, files);
    else if (!inPlace && bytes) {
      session.printFile(changes[0]?.after ?? decodeText(bytes).text, files[0]?.after ?? bytes);
    }
  }

  /** Git compares bytes, so that is what a diff holds, except on a terminal. */
  printDiffs(changes: readonly Change[], files = changes.map((change) => this.encoded(change))): void {
    const { session } = this;
    const { names, top } = diffNames(
      this.host,
      changes.map(({ path }) => path),
    );
    if (top !== undefined)
      session.notice("the diff's paths start at the top of the work tree", `Apply it there: git -C ${top} apply`);
    for (const [index, change] of changes.entries()) {
      const { before, after } = files[index] as Replacement;
      const header = diffHeader(names[index] as string, change.isNew);
      if (session.width === undefined) {
        const hunks = Buffer.from(diffHunks(byteText(before), byteText(after)), "latin1");
        session.printFile("", Buffer.concat([Buffer.from(header), hunks]));
        continue;
      }
      const hunks = diffHunks(change.before, change.after).replaceAll("\r\n", "\n");
      const painted = hunks.replace(/^[-+@].*/gm, (line) => session.paint(COLOURS.get(line.charAt(0)) ?? "dim", line));
      session.print(session.paint("bold", header) + painted);
    }
  }

  private encoded({ path, before, after, isNew }: Change): Replacement {
    const encoding = this.encodings.get(path) ?? "utf-8";
    const bytes = (text: string): Uint8Array =>
      encodeText(text, encoding) ??
      refuse(
        { code: "cannot-write", summary: `Cannot write ${path}` },
        `The new text has a character that ${encoding} lacks. Save the file as UTF-8 first.`,
      );
    const read = path === this.only ? this.bytes : undefined;
    return { path, realPath: this.host.realPath(path), before: read ?? bytes(before), after: bytes(after), isNew };
  }
}
