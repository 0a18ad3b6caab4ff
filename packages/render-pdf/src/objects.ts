import { toLatin1 } from "@paleopix/bytes";
import type { Dictionary, PdfKitDocument, Reference } from "./pdfkit.js";

/** Writes a file's indirect objects. */
export class Objects {
  readonly #byKey = new Map<string, Reference>();

  constructor(readonly document: PdfKitDocument) {}

  add(dictionary: Dictionary, stream?: Uint8Array): Reference {
    const reference = this.document.ref({ ...dictionary });
    reference.end(stream);
    return reference;
  }

  /** As `add`, but an equal object is written only once. For short streams. */
  share(dictionary: Dictionary, stream?: string): Reference {
    const key = JSON.stringify([dictionary, stream], (_, value: unknown) =>
      isReference(value) ? `#${value.id}` : value,
    );
    // pdfkit takes an empty stream for no stream.
    const reference =
      this.#byKey.get(key) ?? this.add(dictionary, stream === undefined ? undefined : toLatin1(`${stream}\n`));
    this.#byKey.set(key, reference);
    return reference;
  }
}

function isReference(value: unknown): value is Reference {
  return typeof value === "object" && value !== null && "id" in value;
}
