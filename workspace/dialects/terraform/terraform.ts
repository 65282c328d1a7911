// As in Terraform, the names of its files are case-sensitive.

import { below } from "../../../src/base/paths.js";
import { compareText } from "../../../src/base/unicode.js";
import { diskFunctions } from "../../file-access.js";
import { callNames, environmentNames, localNames, pathNames, unknownName, variableNames } from "../../scope/names.js";
import type { DeclaringBlock, Dialect } from "../dialect.js";
import { callRules } from "./installed-modules.js";
import { mergeOverrides } from "./overrides.js";
import { builtInProviderFunctions } from "./providers/functions.js";
import { resourceNames } from "./resources.js";
import { literalBackendFile } from "./schema.js";
import { STATE_RULES } from "./state.js";
import { workspaceNames } from "./workspace-name.js";

export const isTofuFile = (name: string): boolean => /\.tofu(?:\.json)?$/.test(name);

const FIXED_VALUE_FILES = ["terraform.tfvars", "terraform.tfvars.json"];

const isAutoFile = (name: string): boolean => /\.auto\.tfvars(?:\.json)?$/.test(name);

export const TERRAFORM_REGISTRY = "registry.terraform.io";

export const selfNames = unknownName("self", "is known only to its provider");

export const TERRAFORM: Dialect = {
  name: "Terraform",
  claims: (name) => /\.(?:tf|tofu)(?:\.json)?$/.test(name),
  ignores: isTofuFile,
  moduleFiles: (names) => names.filter((name) => !isTofuFile(name)),
  schemaOf: literalBackendFile,
  declares: new Map<string, DeclaringBlock>([
    ["variable", { kind: "variable", root: "var", labels: 1 }],
    ["locals", { kind: "local", root: "local", labels: 0 }],
    ["output", { kind: "output", root: "output", labels: 1, argument: "value", typed: true }],
    ["module", { kind: "call", root: "module", labels: 1 }],
    ["provider", { kind: "provider", root: "provider", labels: 1 }],
    ["resource", { kind: "resource", root: "", labels: 2 }],
    ["data", { kind: "resource", root: "data", labels: 2 }],
    ["ephemeral", { kind: "resource", root: "ephemeral", labels: 2 }],
    ["action", { kind: "other", root: "action", labels: 2 }],
    ["check", { kind: "other", root: "check", labels: 1 }],
  ]),
  names: [variableNames, localNames, environmentNames, callNames, resourceNames, pathNames, workspaceNames, selfNames],
  functions: ({ root, directory }) => new Map([...diskFunctions(root, directory), ...builtInProviderFunctions()]),
  variables: {
    prefix: "TF_VAR_",
    reservedNames: [
      "source",
      "version",
      "providers",
      "count",
      "for_each",
      "depends_on",
      "lifecycle",
      "locals",
      "provider",
      "_",
    ],
    isValueFile: (name) => /\.tfvars(?:\.json)?$/.test(name),
    isAutomatic: (name) => FIXED_VALUE_FILES.includes(name) || isAutoFile(name),
    automaticFiles(names, { directory }) {
      const fixed = FIXED_VALUE_FILES.filter((name) => names.includes(name));
      const others = names.filter(isAutoFile).sort(compareText);
      return [...fixed, ...others].map((name) => below(directory, name));
    },
  },
  repeats: new Set(["resource", "data", "ephemeral", "module", "provider", "action", "import"]),
  calls: callRules([TERRAFORM_REGISTRY]),
  callable: true,
  state: STATE_RULES,
  overrides: {
    isOverride: (name) => /(?:^|_)override\.(?:tf|tofu)(?:\.json)?$/.test(name),
    merge: mergeOverrides,
  },
  isTestFile: (name) => /\.(?:tf|tofu)test\.(?:hcl|json)$/.test(name),
};
