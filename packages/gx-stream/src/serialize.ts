import { ByteWriter, type OwnBytes } from "@paleopix/bytes";
import { writePrintFile } from "./print/file.js";
import type { GxDocument } from "./records.js";
import { writeStream } from "./stream.js";

/** The inverse of `parse`. Throws `RangeError` if a built or edited record holds a value that its field cannot. */
export function serialize(document: GxDocument): OwnBytes {
  if (document.kind === "printFile") return writePrintFile(document);
  const writer = new ByteWriter();
  writeStream(writer, document);
  return writer.toBytes();
}
