// Terragrunt's functions that mean the same in every file.

import { once } from "../../../src/base/lazy.js";
import { parseVersion, satisfies } from "../../../src/base/versions.js";
import { CallError, define, type FunctionTable, type HclFunction } from "../../../src/functions/define.js";
import { text } from "../../../src/functions/params.js";
import { textFunction } from "../../../src/functions/strings.js";
import { preview } from "../../../src/values/json.js";
import type { Type } from "../../../src/values/types.js";
import { ANY, BOOL, listType, STRING } from "../../../src/values/types.js";
import { listOf } from "../../../src/values/value.js";
import type { Functions } from "../../../transforms/userfunc.js";
import { unknowable } from "../own-functions.js";
import { deepMergeFunction } from "./merge/values.js";

/** The commands of Terraform that take `-var`. */
export const COMMANDS_WITH_VARIABLES = ["apply", "console", "destroy", "import", "plan", "push", "refresh"];

/** Those of hclq's functions that Terraform 0.15 lacks, and that Terragrunt has not added. */
const LACKING = `base64gunzip cidrcontains convert ephemeralasnull haselement hasindex issensitive plantimestamp
  regexreplace strlen templatestring urldecode`;

function commandsThatTake(flag: string, commands: readonly string[]): HclFunction {
  const summary = `The commands of Terraform that take ${flag}.`;
  return define({ summary, params: [], returns: listType(STRING), run: () => listOf(STRING, commands) });
}

function constantFunctions(): FunctionTable {
  const locking = ["apply", "destroy", "import", "plan", "refresh", "taint", "untaint"];
  return {
    get_terraform_commands_that_need_vars: commandsThatTake("-var", COMMANDS_WITH_VARIABLES),
    get_terraform_commands_that_need_input: commandsThatTake("-input", ["apply", "import", "init", "plan", "refresh"]),
    get_terraform_commands_that_need_locking: commandsThatTake("-lock", locking),
    get_terraform_commands_that_need_parallelism: commandsThatTake("-parallelism", ["apply", "plan", "destroy"]),
    mark_as_read: textFunction("The path itself.", (path) => path, "path"),
    deep_merge: deepMergeFunction(),
    constraint_check: define({
      summary: "Whether a version meets a constraint.",
      params: [text("version"), text("constraint")],
      returns: BOOL,
      run(version, constraint) {
        if (!parseVersion(version)) throw new CallError(`${preview(version)} is not a version`, 0);
        const meets = satisfies(version, constraint);
        if (meets === undefined) throw new CallError(`${preview(constraint)} is not a version constraint`, 1);
        return meets;
      },
    }),
  };
}

function unknowableFunctions(): Map<string, HclFunction> {
  const functions = new Map<string, HclFunction>();
  const add = (name: string, reason: string, type: Type = STRING): void => {
    functions.set(name, unknowable(name, reason, type));
  };
  const ofTheRun = "is known only while Terragrunt runs";
  add("run_cmd", "runs a command");
  add("sops_decrypt_file", "needs a key");
  for (const name of ["account_id", "account_alias", "caller_identity_arn", "caller_identity_user_id"]) {
    add(`get_aws_${name}`, "asks AWS");
  }
  for (const name of ["working_dir", "platform", "terraform_command", "terragrunt_source_cli_flag"]) {
    add(`get_${name}`, ofTheRun);
  }
  add("get_terraform_cli_args", ofTheRun, listType(STRING));
  add("get_default_retryable_errors", "differs between releases of Terragrunt", listType(STRING));
  // A later release may have them, so a call is no error that `try` would pass over.
  for (const name of LACKING.split(/\s+/)) add(name, "is not a function of Terragrunt 1.0", ANY);
  return functions;
}

export const terragruntFunctions = once(
  (): Functions => new Map([...unknowableFunctions(), ...Object.entries(constantFunctions())]),
);
