import { DecodeError } from "@paleopix/bytes";
import { damaged } from "@paleopix/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { picture } from "../../containers/test/builders.js";
import { CONTENTS, packed, samples } from "./samples.js";
import { open, png } from "./support.js";

function expectCopyOrRefusal(file: Uint8Array): void {
  let copy: Uint8Array;
  try {
    const document = open(file);
    if (document.pictures.length === 0) return;
    copy = document.rewrite(new Map(document.pictures.map((one) => [one, { png: png(1), svg: png(2) }])));
  } catch (error) {
    expect(error).toBeInstanceOf(DecodeError);
    return;
  }
  expect(open(copy).pictures).toEqual([]);
}

test.each(samples(picture()))("a damaged %s file is refused, or gives a copy that opens", (_, file) => {
  fc.assert(fc.property(damaged(file), expectCopyOrRefusal));
});

test.each(Object.entries(CONTENTS))("so is a sound %s file with one damaged stream or part", (_, make) => {
  const files = make(picture());
  const spoilt = Object.entries(files).map(([name, data]) => damaged(data).map((bad) => ({ ...files, [name]: bad })));
  fc.assert(fc.property(fc.oneof(...spoilt).map(packed), expectCopyOrRefusal), { numRuns: 200 });
});
