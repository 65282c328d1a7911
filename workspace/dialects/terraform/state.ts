// Where a root module keeps its state.

import { once } from "../../../src/base/lazy.js";
import { blocksOf } from "../../../src/syntax/body.js";
import type { StateRules } from "../dialect.js";

/** The arguments that say where a backend keeps and locks the state. */
const LOCATING = `
  address bucket config_path conn_str container_name dynamodb_table hostname key lock_address organization path prefix
  resource_group_name schema_name secret_suffix storage_account_name unlock_address use_lockfile workspace_dir
  workspace_key_prefix workspaces`;

/** Their other common arguments. Providers have many of the same, so they often name variables too. */
const GENERAL = `
  access_key acl assume_role client_id client_secret credentials encrypt endpoint endpoints environment
  impersonate_service_account kms_key_id namespace password profile region role_arn sas_token secret_key
  subscription_id tenant_id token use_azuread_auth use_msi use_oidc username`;

const namesIn = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

export const STATE_RULES: StateRules = {
  // A label follows `backend`, and a brace `cloud`, unless a comment comes first. In JSON both are keys.
  mayConfigure: /\bbackend(?:[ \t]*["{]|[ \t]+[^\s=])|\bcloud[ \t]*["{]|\b(?:backend|cloud)[ \t]*\/\*/,
  backends: (file) =>
    blocksOf(file, "terraform").flatMap(({ body }) => [...blocksOf(body, "backend"), ...blocksOf(body, "cloud")]),
  locatingArguments: once(() => namesIn(LOCATING)),
  generalArguments: once(() => namesIn(GENERAL)),
};
