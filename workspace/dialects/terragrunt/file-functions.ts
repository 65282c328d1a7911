// The functions of one file that read the disk or the environment.

import { below, directoryOf, fileNameOf } from "../../../src/base/paths.js";
import type { Span } from "../../../src/diagnostics/source.js";
import { unknownFor } from "../../../src/eval/attribute.js";
import { CallError, define, type FunctionTable } from "../../../src/functions/define.js";
import { fileFunctions } from "../../../src/functions/files.js";
import { encodeJson } from "../../../src/functions/json.js";
import { anything, text } from "../../../src/functions/params.js";
import { SHOWN_SENSITIVE } from "../../../src/functions/sensitivity.js";
import { attributesOf } from "../../../src/syntax/body.js";
import { preview } from "../../../src/values/json.js";
import { ANY, STRING } from "../../../src/values/types.js";
import { isKnown, NOT_NULL, objectOf, Unknown, type Value } from "../../../src/values/value.js";
import type { Functions } from "../../../transforms/userfunc.js";
import { fileAccess } from "../../file-access.js";
import { constant } from "../../scope/inputs.js";
import type { Config } from "./config.js";
import type { ConfigFile } from "./config-file.js";
import { configValue } from "./config-value.js";
import { pathFunctions } from "./path-functions.js";
import { UNIT_FILES, VALUES_FILE } from "./schema.js";
import { valuesIn } from "./values.js";

function readConfig(config: Config, written: string, fallbacks: readonly Value[], at: Span): Value {
  const { reader } = config;
  if (fallbacks.length > 1) throw new CallError("there may be only one default", 2);
  const named = reader.files.absolute(config.directory, written);
  const paths = reader.kind(named) === "directory" ? UNIT_FILES.map((name) => below(named, name)) : [named];
  for (const path of paths) {
    const outside = reader.refusal(path, at);
    if (outside) return unknownFor(outside);
    if (reader.kind(path) !== "file") continue;
    if (fileNameOf(path) === VALUES_FILE) return valuesIn(config, path);
    const file = reader.config(path);
    if (!file) return unknownFor({ subject: reader.spelled(path), reason: "cannot be read", at });
    return reader.configValue(file, () => configValue(config.read(file)));
  }
  const [fallback] = fallbacks;
  if (fallback === undefined) throw new CallError(`there is no file ${reader.spelled(paths.at(-1) as string)}`, 0);
  return fallback;
}

function readValueFile({ reader, directory }: Config, written: string, at: Span): Value {
  const path = reader.files.absolute(directory, written);
  const outside = reader.refusal(path, at);
  if (outside) return new Unknown(STRING, outside, NOT_NULL);
  if (reader.kind(path) !== "file") throw new CallError(`there is no file ${reader.spelled(path)}`, 0);
  const file = reader.valueFile(path);
  const unreadable = new Unknown(STRING, { subject: reader.spelled(path), reason: "cannot be read", at }, NOT_NULL);
  if (!file) return unreadable;
  const values = objectOf(new Map(attributesOf(file).map(({ name, expression }) => [name, constant(expression)])));
  return isKnown(values) ? encodeJson(values) : unreadable;
}

function environmentValue({ reader }: Config, name: string, fallbacks: readonly string[], at: Span): Value {
  if (name === "") throw new CallError("the name must not be empty", 0);
  if (fallbacks.length > 1) throw new CallError("there may be only one default", 2);
  const { env } = reader.settings;
  if (!env) {
    const hint = "pass --env or --dotenv FILE";
    return new Unknown(
      STRING,
      { subject: `get_env(${preview(name)})`, reason: "is not read unasked", at, hint },
      NOT_NULL,
    );
  }
  const value = env.get(name) ?? fallbacks[0];
  if (value === undefined) throw new CallError(`${preview(name)} is not set, and no default is given`, 0);
  return value;
}

function readingFunctions(config: Config): FunctionTable {
  return {
    read_terragrunt_config: define({
      summary: "Another configuration, evaluated. The default is for a file that does not exist.",
      params: [text("path")],
      rest: anything("default", { unknown: "whole" }),
      returns: ANY,
      run(path, ...fallbacks) {
        return readConfig(config, path, fallbacks, this.at);
      },
    }),
    read_tfvars_file: define({
      summary: "The values in a variable file, as JSON.",
      params: [text("path")],
      returns: STRING,
      run(path) {
        return readValueFile(config, path, this.at);
      },
    }),
    get_env: define({
      summary: "An environment variable, or the default if it is not set.",
      params: [text("name")],
      rest: text("default"),
      returns: STRING,
      run(name, ...fallbacks) {
        return environmentValue(config, name, fallbacks, this.at);
      },
    }),
  };
}

/** `file` and its kin read beside the file itself, but `abspath` starts at the configuration's directory. */
export function fileFunctionsOf(file: ConfigFile): Functions {
  const { config } = file;
  const { reader } = config;
  const access = fileAccess(reader.root, directoryOf(file.written.source.name));
  const { abspath } = fileFunctions({ ...access, absolute: (path) => reader.files.absolute(config.directory, path) });
  // Terragrunt drops the mark: `render` shows the value, and Terraform gets it as plain text.
  const { sensitive, nonsensitive } = SHOWN_SENSITIVE;
  const table = {
    ...fileFunctions(access),
    abspath,
    sensitive,
    nonsensitive,
    ...pathFunctions(file),
    ...readingFunctions(config),
  };
  return new Map(Object.entries(table as FunctionTable));
}
