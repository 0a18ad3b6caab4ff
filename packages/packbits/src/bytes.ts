// This package has no dependencies, so it does not take these from @paleopix/bytes.
export type BytesLike = ArrayBufferLike | ArrayBufferView;
export type OwnBytes = ReturnType<Uint8Array["slice"]>;

export function asBytes(input: BytesLike): Uint8Array {
  return ArrayBuffer.isView(input)
    ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
    : new Uint8Array(input);
}
