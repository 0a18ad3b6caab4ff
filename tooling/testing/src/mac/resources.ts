import { be16, be32, type BytePart, bytes, zeros } from "../bytes.js";
import { joined, record } from "./sample.js";

/** A resource fork with resources of one type, numbered from 128. Those that start as compressed ones do are marked so. */
export function forkOfType(type: string, resources: readonly Uint8Array[]): Uint8Array {
  let offset = 0;
  const references = resources.map((resource, index) => {
    const attributes = resource[0] === 0xa8 && resource[1] === 0x9f ? 1 : 0;
    const reference = bytes(be16(128 + index, 0xffff), be32(attributes * 2 ** 24 + offset, 0));
    offset += 4 + resource.length;
    return reference;
  });
  const lists = bytes(be16(0), type, be16(resources.length - 1, 10), references);
  const map = bytes(zeros(24), be16(28, 28 + lists.length), lists);
  const header = record(256, { 0: be32(256, 256 + offset, offset, map.length) });
  return joined([header, ...resources.flatMap((resource) => [be32(resource.length), resource]), map]);
}

/** The header of a compressed resource, and then `body`. */
export function compressedResource(dcmp: number, length: number, body: BytePart, parameters = 0): Uint8Array {
  const rest = dcmp < 2 ? [8, 1, be32(length), be16(0, dcmp, 0)] : [9, 1, be32(length), be16(dcmp, 0, parameters)];
  return bytes(be32(0xa89f6572), be16(18), rest, body);
}

/** Content as literals for `dcmp` 1. */
export function dcmp1Literals(content: Uint8Array): Uint8Array {
  return compressedResource(1, content.length, [0xd0, 0xff, be32(content.length), content, 0xff]);
}

/** A resource that starts "SALN", with right checksums round `body`. */
export function salnResource(length: number, body: Uint8Array): Uint8Array {
  const header = bytes(
    "SALN",
    be32(14 * 2 ** 24 + length),
    body.reduce((check, byte) => check ^ byte, 0),
    zeros(3),
  );
  return bytes(header, be16(header.reduce((sum, byte) => sum + byte, 0)), body);
}
