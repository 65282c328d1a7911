// Whether two spellings of a remote module's `source` name the same module. `terraform init` records the long form
// of a source, such as `git::https://github.com/a/b.git` for `github.com/a/b`, and older releases recorded it as written.

import { normalizePath } from "../../../src/base/paths.js";

interface Address {
  /** `git` for `git::https://…`. Empty if the source names none. */
  readonly getter: string;
  /** The package, without its getter, subdirectory and query. */
  readonly location: string;
  /** Empty for the top of the package. */
  readonly subdirectory: string;
  readonly query: string;
}

function split(source: string): Address {
  const [, getter = "", rest = "", query = ""] = /^(?:([A-Za-z0-9]+)::)?([^?]*)(?:\?(.*))?$/s.exec(source) ?? [];
  const afterScheme = rest.includes("://") ? rest.indexOf("://") + "://".length : 0;
  const divider = rest.indexOf("//", afterScheme);
  if (divider < 0) return { getter, location: rest, subdirectory: "", query };
  return { getter, location: rest.slice(0, divider), subdirectory: rest.slice(divider + 2), query };
}

/** `HOST/NAMESPACE/NAME/PROVIDER`, where the host may be left out. */
const REGISTRY_PACKAGE = /^(?:([^/@]+\.[^/@]+)\/)?([\w-]+\/[\w-]+\/[a-z0-9]+)$/;
const HOSTED_REPOSITORY = /^((?:github\.com|bitbucket\.org)\/[^/]+\/[^/]+?)(?:\.git)?(?:\/(.*))?$/;
const SCP_STYLE = /^(git@[^:/]+):\/?(.+)$/;
/** The bucket is either the first name of the host or the first of the path. */
const S3_OBJECT = /^(?:([^./]+)\.)?(s3(?:[-.][^./]+)?\.amazonaws\.com)\/(.+)$/;

/** Writes out a shorthand as the URL that it stands for. */
function expanded(address: Address, defaultRegistry: string): Address {
  const { location } = address;
  const withUrl = (getter: string, url: string): Address => ({
    ...address,
    getter: address.getter || getter,
    location: url,
  });
  const hosted = HOSTED_REPOSITORY.exec(location);
  if (hosted) {
    const subdirectory = `${hosted[2] ?? ""}/${address.subdirectory}`;
    return { ...withUrl("git", `https://${hosted[1]}.git`), subdirectory };
  }
  const registered = address.getter === "" && address.query === "" && REGISTRY_PACKAGE.exec(location);
  if (registered) {
    const host = registered[1]?.toLowerCase().replace(/:443$/, "") ?? defaultRegistry;
    return { ...address, location: `${host}/${registered[2]}` };
  }
  const scp = SCP_STYLE.exec(location);
  if (scp) return withUrl("git", `ssh://${scp[1]}/${scp[2]}`);
  const s3 = S3_OBJECT.exec(location);
  if (s3) return withUrl("s3", `https://${[s3[2], s3[1], s3[3]].filter(Boolean).join("/")}`);
  if (location.startsWith("www.googleapis.com/")) return withUrl("gcs", `https://${location}`);
  if (location.startsWith("/")) return withUrl("", `file://${location}`);
  if (/^[A-Za-z]:[/\\]/.test(location)) return withUrl("", `file://${location.replaceAll("\\", "/")}`);
  return address;
}

/** Terraform escapes some characters when it makes a URL of a shorthand, so escapes do not count. */
function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A text that is the same for all spellings of one source. */
export function canonicalSource(source: string, defaultRegistry: string): string {
  const { getter, location, subdirectory, query } = expanded(split(source), defaultRegistry);
  const parameters = query.split("&").map(unescaped).sort();
  return JSON.stringify([getter, unescaped(location), normalizePath(`./${subdirectory}`), parameters]);
}
