import fc from "fast-check";

/** Copies of a file with a few bytes overwritten, and sometimes the end cut off. */
export function damaged(original: Uint8Array): fc.Arbitrary<Uint8Array> {
  const position = fc.nat(original.length - 1);
  const value = fc.oneof(fc.constantFrom(0x00, 0x7f, 0x80, 0xff), fc.nat(0xff));
  const edits = fc.array(fc.tuple(position, value), { minLength: 1, maxLength: 6 });
  const length = fc.oneof(fc.constant(original.length), position);
  return fc.tuple(edits, length).map(([changes, end]) => {
    const copy = original.slice();
    for (const [at, byte] of changes) copy[at] = byte;
    return copy.subarray(0, end);
  });
}
