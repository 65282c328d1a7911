// Where the `source` of a module call leads on disk.

import { decodeText } from "../../src/base/encoding.js";
import { below, joinNormalized } from "../../src/base/paths.js";
import { warning } from "../../src/diagnostics/diagnostic.js";
import { attributeValue } from "../../src/eval/attribute.js";
import { report } from "../../src/eval/cell.js";
import { type Block, findAttribute } from "../../src/syntax/body.js";
import type { Root } from "../root.js";

/** The directory that a call in `directory` names, if its source starts with `./` or `../`. */
export function localSource(call: Block, directory: string): string | undefined {
  const attribute = findAttribute(call.body, "source");
  const source = attribute && attributeValue(attribute);
  return typeof source === "string" && /^\.\.?(?:[/\\]|$)/.test(source)
    ? joinNormalized(directory, source.replaceAll("\\", "/"))
    : undefined;
}

/** The directories of the modules that `terraform init` has installed for a root module, relative to it, by the names of their calls: `app.db`. */
export function installedModules(root: Root, directory: string): Map<string, string> {
  const { host } = root;
  const path = below(directory, ".terraform/modules/modules.json");
  const installed = new Map<string, string>();
  if (host.kind(path) !== "file" || root.refusal(path, undefined)) return installed;
  try {
    const manifest = JSON.parse(decodeText(host.read(path)).text.replace(/^\ufeff/, "")) as {
      Modules: { Key: string; Dir: string }[];
    };
    for (const { Key, Dir } of manifest.Modules) installed.set(Key, joinNormalized(".", Dir.replaceAll("\\", "/")));
  } catch {
    report(
      warning(
        { code: "cannot-read", summary: `Cannot read ${path}` },
        "It is not the list of modules that terraform init writes, so none is followed by it.",
      ),
    );
  }
  return installed;
}
