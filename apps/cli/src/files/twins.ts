// Where other systems put a Mac file's resource fork.
import { basename, dirname, join, relative, resolve } from "node:path";
import { statOf } from "./paths.js";

const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;

/** The file that holds the resource fork of `path`. */
export function findFork(path: string): string | undefined {
  const [folder, name] = [dirname(path), basename(path)];
  const candidates = [
    join(folder, `._${name}`),
    `${path}.rsrc`,
    join(folder, ".AppleDouble", name),
    join(folder, `%${name}`),
  ];
  if (process.platform === "darwin") candidates.unshift(join(path, "..namedfork", "rsrc"));
  // An unpacked zip mirrors its whole tree under __MACOSX, at whichever level was the archive's root.
  for (let root = resolve(folder), below = ""; root !== below; [root, below] = [dirname(root), root]) {
    if (statOf(join(root, "__MACOSX"))) candidates.push(join(root, "__MACOSX", relative(root, folder), `._${name}`));
  }
  return candidates.find((candidate) => isFile(candidate) && statOf(candidate)!.size > 0);
}

/** The data fork whose resource fork `path` is. */
export function findDataFork(path: string): string | undefined {
  const data = path
    .replace(/(^|[\\/])(__MACOSX|\.AppleDouble)[\\/]/, "$1")
    .replace(/(^|[\\/])(?:\._|%)([^\\/]+)$|\.rsrc$/, "$1$2");
  if (data === path || !isFile(data)) return undefined;
  const fork = findFork(data);
  return fork !== undefined && resolve(fork) === resolve(path) ? data : undefined;
}
