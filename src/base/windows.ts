// From the paths of Windows to those of paths.ts. Elsewhere `\` may be part of a name, so nothing is converted.

/** A drive, or the server and the share of a network path. */
const VOLUME = /^(?:[A-Za-z]:|[\\/]{2}[^\\/]+[\\/][^\\/]+)/;

/** Whether an absolute directory, in either form, is one of Windows. */
export const isOnWindows = (directory: string): boolean => VOLUME.test(directory);

/** `\\?\c:\infra` is `C:/infra`, and `\\?\UNC\server\share` is `//server/share`. */
function withSlashes(path: string): string {
  return path
    .replaceAll("\\", "/")
    .replace(/^\/\/\?\/UNC\//i, "//")
    .replace(/^\/\/\?\/(?=[A-Za-z]:)/, "")
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

/** The working directory of a host, as hclq writes it. */
export const ownDirectory = (directory: string): string =>
  isOnWindows(directory) ? withSlashes(directory) : directory;

/** A path from a user, a file or the system, as hclq writes it. `directory` is the host's, and tells the system. */
export function ownPath(directory: string, path: string): string {
  const volume = VOLUME.exec(directory)?.[0];
  if (volume === undefined) return path;
  const slashed = withSlashes(path);
  // `\infra` starts at the top of the current drive.
  if (/^\/(?!\/)/.test(slashed)) return volume + slashed;
  // `C:infra` starts at that drive's own working directory, which is known only for the current drive.
  const drive = /^[A-Z]:(?!\/)/.exec(slashed)?.[0];
  if (drive === undefined) return slashed;
  const rest = slashed.slice(drive.length);
  return drive === volume ? rest || "." : `${drive}/${rest}`;
}
