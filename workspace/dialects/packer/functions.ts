// Where Packer's functions differ from Terraform's.

import { once } from "../../../src/base/lazy.js";
import { isWithin, joinNormalized } from "../../../src/base/paths.js";
import { CallError, define, type HclFunction } from "../../../src/functions/define.js";
import type { FileAccess } from "../../../src/functions/file-access.js";
import { fileFunctions } from "../../../src/functions/files.js";
import { text } from "../../../src/functions/params.js";
import { ANY, STRING } from "../../../src/values/types.js";
import { NOT_NULL, Unknown } from "../../../src/values/value.js";
import type { Functions } from "../../../transforms/userfunc.js";
import { fileAccess } from "../../file-access.js";
import type { RootContext } from "../dialect.js";
import { differingFunctions, pick, standard, stricter, unknowable } from "../own-functions.js";

/** A scalar such as `0x1F`, `0b11` or `1_000`, which Packer's older YAML library reads in its own way. */
const DISPUTED_NUMBER = /(?:^|[\s[{,])[-+]?(?:0[xob][\da-fA-F_]+|\d[\d.]*_[\d_.]*)[ \t\r]*(?:$|[,\]}#:])/m;

function yamlDecode(): HclFunction {
  const decode = standard("yamldecode");
  return {
    ...decode,
    run(source) {
      if (!DISPUTED_NUMBER.test(source as string)) return decode.run.call(this, source);
      const reason = "reads numbers such as 0x1F and 1_000 differently in Packer";
      return new Unknown(ANY, { subject: "yamldecode()", reason, at: this.at });
    },
  };
}

export const packerFunctions = once(() =>
  differingFunctions({
    program: "Packer 1.15",
    alsoHas: `alltrue anytrue base64gzip endswith regex regexall startswith strcontains sum templatefile
      textdecodebase64 textencodebase64 timestamp`.split(/\s+/),
    own: {
      aws_secretsmanager: unknowable("aws_secretsmanager", "reads a secret from AWS"),
      aws_secretsmanager_raw: unknowable("aws_secretsmanager_raw", "reads a secret from AWS"),
      consul_key: unknowable("consul_key", "reads a key from Consul"),
      element: stricter(standard("element"), (_, index) => {
        if ((index as number) < 0) throw new CallError("the index must not be negative", 1);
      }),
      env: environmentFunction(undefined),
      legacy_isotime: unknowable("legacy_isotime", "differs from run to run"),
      legacy_strftime: unknowable("legacy_strftime", "differs from run to run"),
      vault: unknowable("vault", "reads a secret from Vault"),
      yamldecode: yamlDecode(),
    },
  }),
);

/** @param environment Undefined unless the user has asked for it to be read. */
function environmentFunction(environment: ReadonlyMap<string, string> | undefined): HclFunction {
  return define({
    summary: "The value of an environment variable, or an empty string if it is not set.",
    params: [text("name")],
    returns: STRING,
    run(name) {
      if (environment) return environment.get(name) ?? "";
      const hint = "pass --env or --dotenv FILE";
      return new Unknown(
        STRING,
        { subject: `env("${name}")`, reason: "is not read unasked", at: this.at, hint },
        NOT_NULL,
      );
    },
  });
}

/**
 * Paths start at the template's directory, while `path.root` is the way to it from the working directory. A template
 * that reads `"${path.root}/x"` therefore works only when Packer runs in its directory, and is read as it is there.
 */
function templateAccess({ root, directory }: RootContext): FileAccess {
  const inTemplate = fileAccess(root, directory);
  const inWorkingDirectory = fileAccess(root, ".");
  const accessFor = (path: string): FileAccess => {
    const viaRoot = isWithin(joinNormalized(".", path), joinNormalized(".", directory));
    return viaRoot && !root.host.kind(root.locate(directory, path)) ? inWorkingDirectory : inTemplate;
  };
  return {
    read: (path, at) => accessFor(path).read(path, at),
    kind: (path, at) => accessFor(path).kind(path, at),
    list: (path, depth, at) => accessFor(path).list(path, depth, at),
    absolute: inTemplate.absolute,
  };
}

/** The functions that read the disk or the environment. */
export const packerMachineFunctions = (context: RootContext): Functions =>
  new Map([
    ...pick(fileFunctions(templateAccess(context)), ["file", "fileexists", "fileset", "templatefile"]),
    ...pick(fileFunctions(fileAccess(context.root, ".")), ["abspath", "filebase64"]),
    ["env", environmentFunction(context.settings.env)],
  ]);
