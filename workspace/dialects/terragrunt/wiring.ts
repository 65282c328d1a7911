// How a unit is wired to its module and to other units, for the edits that follow a name.

import { directoryOf, fileNameOf } from "../../../src/base/paths.js";
import { type Attribute, findAttribute } from "../../../src/syntax/body.js";
import type { WiredFile, Wiring } from "../wrapper.js";
import { textArgument } from "./arguments.js";
import type { Config } from "./config.js";
import { ConfigFile } from "./config-file.js";
import type { Copy } from "./run/copy.js";
import { UNIT_FILES } from "./schema.js";

function wiredFile(file: ConfigFile, isMerged: boolean): WiredFile {
  const mocks = new Map<string, Attribute>();
  for (const { labels, body } of file.blocks("dependency")) {
    const mock = findAttribute(body, "mock_outputs");
    if (mock && labels[0] !== undefined) mocks.set(labels[0], mock);
  }
  const inputs = file.items.find((item) => item.kind === "attribute" && item.name === "inputs");
  return { body: file.written, inputs: isMerged && inputs?.kind === "attribute" ? inputs : undefined, mocks };
}

function dependenciesOf(config: Config): Map<string, string> {
  const directories = new Map<string, string>();
  for (const { labels, body } of config.blocks("dependency")) {
    const written = textArgument(body, "config_path");
    if (typeof written !== "string" || labels[0] === undefined) continue;
    const path = config.reader.files.absolute(config.directory, written);
    directories.set(labels[0], UNIT_FILES.includes(fileNameOf(path)) ? directoryOf(path) : path);
  }
  return directories;
}

export function wiringOfCopy({ config, layers, missingSource }: Copy, valueFiles: readonly string[]): Wiring {
  const included = config.includes.flatMap(({ file, strategy }) =>
    file instanceof ConfigFile ? wiredFile(file, strategy !== "no_merge") : [],
  );
  return {
    modules: layers.map(({ directory }) => directory),
    hasRemoteModule: missingSource !== undefined,
    files: [wiredFile(config.own, true), ...included],
    dependencies: dependenciesOf(config),
    valueFiles,
  };
}
