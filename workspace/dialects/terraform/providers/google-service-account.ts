import { Unknown } from "../../../../src/values/value.js";
import { type ComputedAttributes, joinedText, ownSetting, providerSetting, type Resource } from "./resource.js";

const projectOf = (resource: Resource): string | Unknown =>
  ownSetting(resource, "project") ?? providerSetting(resource, "project") ?? resource.unknown;

/** Google spells the addresses differently for a project within a domain, and in a sovereign cloud. */
function usualProject(resource: Resource): string | Unknown {
  const project = projectOf(resource);
  if (project instanceof Unknown) return project;
  const universe = providerSetting(resource, "universe_domain") ?? "googleapis.com";
  if (universe instanceof Unknown) return universe;
  return universe === "googleapis.com" && /^[a-z][a-z0-9-]*$/.test(project) ? project : resource.unknown;
}

function emailPieces(resource: Resource): (string | Unknown)[] {
  const account = ownSetting(resource, "account_id") ?? resource.unknown;
  return [account, "@", usualProject(resource), ".iam.gserviceaccount.com"];
}

const fullName = (resource: Resource): string | Unknown =>
  joinedText("projects/", usualProject(resource), "/serviceAccounts/", ...emailPieces(resource));

export const GOOGLE_SERVICE_ACCOUNT: ComputedAttributes = {
  email: (resource) => joinedText(...emailPieces(resource)),
  member: (resource) => joinedText("serviceAccount:", ...emailPieces(resource)),
  name: fullName,
  id: fullName,
  project: projectOf,
};
