import { concatBytes, fromLatin1, type OwnBytes, toLatin1 } from "@paleopix/bytes";
import { type Attributes, element, lines } from "./xml.js";

// Escaped text never holds a NUL, so one can mark where an image file goes.
const FILE_MARK = "\0";
// A multiple of three, so that the pieces join with no padding between them.
const BASE64_PIECE = 3 << 14;
const LINES_PER_PIECE = 256;

/** What a document's elements share: the contents of `<defs>`, and the embedded image files. */
export class Definitions {
  readonly #ids = new Map<string, string>();
  readonly #elements: string[] = [];
  readonly #files: Uint8Array[] = [];

  /** Defines an element, unless an equal one exists, and returns the reference to it, such as "#p3". */
  define(name: string, attributes: Attributes, content = ""): string {
    const key = element(name, attributes, content);
    let id = this.#ids.get(key);
    if (id === undefined) {
      id = `${name[0]}${this.#ids.size}`;
      this.#ids.set(key, id);
      this.#elements.push(element(name, { id, ...attributes }, content));
    }
    return `#${id}`;
  }

  /** An `<image>` that holds a file. The file joins the markup only in `encode`, as it may be too long for a string. */
  image(attributes: Attributes, type: "png" | "jpeg", file: Uint8Array): string {
    const place = `${FILE_MARK}${this.#files.length}${FILE_MARK}`;
    this.#files.push(file);
    return element("image", attributes).replace(/\/>$/, ` xlink:href="data:image/${type};base64,${place}"/>`);
  }

  /** No element when nothing is defined, and otherwise one. */
  toMarkup(): string[] {
    return this.#elements.length === 0 ? [] : [element("defs", {}, lines(this.#elements))];
  }

  /** Puts each item on a line. A few are joined at a time, so that a large document is never one string. */
  encode(items: readonly string[]): OwnBytes {
    const encoder = new TextEncoder();
    const pieces: Uint8Array[] = [];
    for (let start = 0; start < items.length; start += LINES_PER_PIECE) {
      const parts = `${items.slice(start, start + LINES_PER_PIECE).join("\n")}\n`.split(FILE_MARK);
      for (const [index, part] of parts.entries()) {
        if (index % 2 === 0) pieces.push(encoder.encode(part));
        else for (const piece of base64(this.#files[Number(part)])) pieces.push(piece);
      }
    }
    return concatBytes(pieces);
  }
}

function base64(file: Uint8Array): Uint8Array[] {
  return Array.from({ length: Math.ceil(file.length / BASE64_PIECE) }, (_, piece) =>
    toLatin1(btoa(fromLatin1(file.subarray(piece * BASE64_PIECE, (piece + 1) * BASE64_PIECE)))),
  );
}
