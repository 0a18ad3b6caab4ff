// Does what `unar` does, with the library: unpack.js ARCHIVE FOLDER.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hasLoss, readAll, sourceOfBytes } from "@paleopix/bytes";
import { listArchive } from "@paleopix/mac-archives";

const [path, folder] = process.argv.slice(2);
const archive = await listArchive({ data: sourceOfBytes(readFileSync(path)) });
for (const [index, { data }] of archive?.entries.entries() ?? []) {
  const bytes = await readAll(data);
  if (!hasLoss(data.diagnostics ?? [])) writeFileSync(join(folder, String(index)), bytes);
  data.release?.();
}
