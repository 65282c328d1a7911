// As in Terraform, the names of its files are case-sensitive.

import { compareText } from "../../../src/base/unicode.js";
import { diskFunctions } from "../../file-access.js";
import {
  callNames,
  environmentNames,
  localNames,
  pathNames,
  resourceNames,
  variableNames,
  workspaceNames,
} from "../../scope/names.js";
import type { DeclaringBlock, Dialect } from "../dialect.js";
import { mergeOverrides } from "./overrides.js";
import { TERRAFORM_FILE } from "./schema.js";

export const isTofuFile = (name: string): boolean => /\.tofu(?:\.json)?$/.test(name);

const FIXED_VALUE_FILES = ["terraform.tfvars", "terraform.tfvars.json"];

export const TERRAFORM: Dialect = {
  name: "Terraform",
  claims: (name) => /\.(?:tf|tofu)(?:\.json)?$/.test(name),
  ignores: isTofuFile,
  moduleFiles: (names) => names.filter((name) => !isTofuFile(name)),
  schemaOf: () => TERRAFORM_FILE,
  declares: new Map<string, DeclaringBlock>([
    ["variable", { kind: "variable", root: "var", labels: 1 }],
    ["locals", { kind: "local", root: "local", labels: 0 }],
    ["output", { kind: "output", root: "output", labels: 1 }],
    ["module", { kind: "call", root: "module", labels: 1 }],
    ["provider", { kind: "provider", root: "provider", labels: 1 }],
    ["resource", { kind: "resource", root: "", labels: 2 }],
    ["data", { kind: "resource", root: "data", labels: 2 }],
    ["ephemeral", { kind: "resource", root: "ephemeral", labels: 2 }],
    ["action", { kind: "other", root: "action", labels: 2 }],
    ["check", { kind: "other", root: "check", labels: 1 }],
  ]),
  names: [variableNames, localNames, environmentNames, callNames, resourceNames, pathNames, workspaceNames],
  functions: ({ root, directory }) => diskFunctions(root, directory),
  variables: {
    prefix: "TF_VAR_",
    isValueFile: (name) => /\.tfvars(?:\.json)?$/.test(name),
    automaticFiles: (names) => [
      ...FIXED_VALUE_FILES.filter((name) => names.includes(name)),
      ...names.filter((name) => /\.auto\.tfvars(?:\.json)?$/.test(name)).sort(compareText),
    ],
  },
  repeats: new Set(["resource", "data", "ephemeral", "module"]),
  callable: true,
  overrides: {
    isOverride: (name) => /(?:^|_)override\.(?:tf|tofu)(?:\.json)?$/.test(name),
    merge: mergeOverrides,
  },
  isTestFile: (name) => /\.(?:tf|tofu)test\.hcl$/.test(name),
};
