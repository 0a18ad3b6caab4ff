// The readers of tar, zip, OS/2's containers and the loose image files, each with sound inputs to damage.
import { type Lister, readAll } from "@paleopix/bytes";
import { identify, listContainer } from "@paleopix/containers";
import { open } from "@paleopix/convert";
import { be16, be32, bytes, zeros } from "@paleopix/testing";
import { tar, tarMember, zip } from "../../../../packages/containers/test/builders.js";
import * as os2 from "../../../../packages/containers/test/os2-builders.js";
import type { Parser } from "./parsers.js";

const listAny: Lister = async ({ data }, options) => {
  const format = identify(await readAll(data));
  return format && listContainer(data, format, options);
};

/** A loose file has no entries, so its picture is played instead. */
const play: Lister = async ({ data }) => {
  const { format, pictures } = await open(await readAll(data), { limits: { maxPixels: 2 ** 20 } });
  const { diagnostics } = await pictures[0].draw();
  return { format, entries: [], diagnostics };
};

const container = (...seeds: Uint8Array[]): Parser => ({ seeds, list: listAny });
const atom = (type: string, body: Uint8Array): Uint8Array => bytes(be32(8 + body.length), type, body);

const FILES = { "a/one": bytes("one".repeat(30)), two: bytes("two") };
const ATTRIBUTES = { ".TYPE": os2.textValue("Icon"), ".ICON": os2.iconValue(os2.bitmap(zeros(4))) };
const [RESOURCES, BOOK, DUMP, VOLUME] = os2.os2Containers();
const DESCRIPTION = bytes(be32(86), "raw ", zeros(24), be16(2, 2), zeros(46), be16(24, -1));

export const CONTAINER_PARSERS: Readonly<Record<string, Parser>> = {
  tar: container(
    tar(FILES),
    bytes(tarMember("@", bytes("long/name\0"), { kind: "L" }), tar(FILES)),
    bytes(tarMember("@", bytes("12 path=a/b\n10 size=3\n13 mtime=1.5\n"), { kind: "x" }), tar(FILES)),
  ),
  zip: container(
    zip(FILES),
    zip(FILES, { descriptors: true }),
    zip(FILES, { stored: true, descriptors: true }),
    zip(FILES, { zip64: true }),
  ),
  "zip-attributes": container(
    ...[true, false].map((packed) => zip(FILES, { extras: os2.attributeField(ATTRIBUTES, packed) })),
  ),
  "os2-resources": container(RESOURCES),
  "os2-help": container(BOOK),
  "os2-attributes": container(DUMP),
  "os2-volume-attributes": container(VOLUME),
  qtif: { seeds: [bytes(atom("idsc", DESCRIPTION), atom("idat", bytes("twelve bytes")))], list: play },
  macpaint: { seeds: [bytes(be32(2), zeros(508), Array<number[]>(720).fill([0, 0xff, 257 - 71, 0]))], list: play },
};
