// A page printed by an ordinary application is a rectangle whose 'pict' tag points at QuickDraw drawing.
import { ByteReader, ByteWriter, hasSignature } from "@paleopix/bytes";
import { PathBuilder, type SceneNode } from "@paleopix/scene";
import { boundsOfPoints, isEmptyRect, type Rect, rectCorners, rectOfSize, rectToRect } from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import type { GxTag } from "../values.js";
import type { GxContext } from "./context.js";
import { restyle } from "./paint.js";

const OPTIONS_BYTES = 4;
const STRETCH_BYTES = 4;
const FRAME_BYTES = 8;
const PICT_HEADER_BYTES = 10;
const VERSION_OPCODES = ["\x11\x01", "\0\x11\x02\xff"];
const END_OPCODE = 0x00ff;

/** Draws the tag's QuickDraw picture so that it fills `rect`. */
export function drawQuickDraw(tag: GxTag, rect: Rect, context: GxContext): SceneNode[] {
  const { options, log } = context;
  const pict = pictOf(tag, context);
  if (!pict || !options.playQuickDraw) {
    const reason = pict ? "no PICT player was given" : "its data is in another file, which is not opened";
    context.loss("unsupported", `QuickDraw drawing is left out, because ${reason}`);
    return [];
  }
  const { scene, diagnostics } = options.playQuickDraw(pict);
  for (const { message, ...diagnostic } of diagnostics) {
    log.add({ ...diagnostic, offset: context.offset, message: `in QuickDraw drawing, ${message}` });
  }
  const frame = rectOfSize(scene.width, scene.height);
  const target = boundsOfPoints(rectCorners(rect));
  if (isEmptyRect(target)) return [];
  const children = restyle(scene.children, { offset: context.offset });
  return [
    {
      kind: "group",
      transform: rectToRect(frame, target),
      clip: { geometry: new PathBuilder().rect(frame).build() },
      children,
    },
  ];
}

/** The data lies in the print file or after the tag's fields. An alias that names another file is never followed. */
function pictOf(tag: GxTag, context: GxContext): Uint8Array | undefined {
  const reader = new ByteReader(tag.data, { origin: context.offset });
  const frame = reader.skip(OPTIONS_BYTES).bytes(FRAME_BYTES);
  const length = reader.skip(STRETCH_BYTES).u32();
  const fileOffset = reader.u32();
  const inline = reader.skip(reader.u32()).rest();
  const block = context.source.data.find(
    ({ offset = 0, data }) => offset <= fileOffset && fileOffset < offset + data.length,
  );
  const data = (block?.data.subarray(fileOffset - (block.offset ?? 0)) ?? inline).subarray(0, length);
  if (data.length === 0) return undefined;
  context.spend(data.length * WORK.decodedByte);
  if (data.length < length) context.loss("truncated", `QuickDraw drawing ends after ${data.length} of ${length} bytes`);
  return withHeader(data, frame);
}

/** No file shows how much of a PICT's header is stored, so whatever is missing is supplied. */
function withHeader(data: Uint8Array, frame: Uint8Array): Uint8Array {
  const hasVersionAt = (at: number): boolean => VERSION_OPCODES.some((opcode) => hasSignature(data, opcode, at));
  if (hasVersionAt(PICT_HEADER_BYTES)) return data;
  const writer = new ByteWriter().u16(0).bytes(frame);
  if (hasVersionAt(0)) return writer.bytes(data).toBytes();
  return writer.fourCC(VERSION_OPCODES[1]).bytes(data).align(2).u16(END_OPCODE).toBytes();
}
