// What entry points accept from their callers, and how they refuse the rest.

/** An `ArrayBuffer`, or any view of one, such as a `Uint8Array`, a `Buffer` or a `DataView`. */
export type BytesLike = ArrayBufferLike | ArrayBufferView;

/** `Uint8Array<ArrayBuffer>`, which `Blob` and `fetch` accept, spelled so that TypeScript before 5.7 reads it too. */
export type OwnBytes = ReturnType<Uint8Array["slice"]>;

/** A view of the same bytes. Throws a `TypeError` for anything that holds none, such as a path. */
export function asBytes(input: BytesLike): Uint8Array {
  if (input instanceof Uint8Array) return input;
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input?.byteLength >= 0) return new Uint8Array(input);
  throw new TypeError("give a file's bytes, as an ArrayBuffer or a view of one");
}

/** Throws a `TypeError` that names the option and its choices, unless `value` is one of them or is absent. */
export function checkChoice(option: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new TypeError(`${option} must be one of ${choices.join(", ")}; not ${JSON.stringify(value)}`);
}
