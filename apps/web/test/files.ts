// The files that the tests open.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { convertScene, type OutputFormat } from "@paleopix/convert";
import { type Scene, SceneBuilder } from "@paleopix/scene";
import { be16, be32, type BytePart, bytes, le16, le32, temporaryFolder, zeros } from "@paleopix/testing";

export interface TestFile {
  readonly name: string;
  readonly mimeType: string;
  readonly buffer: Buffer;
}

export const RED = [255, 0, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const BLACK = [0, 0, 0, 255];
export const WHITE = [255, 255, 255, 255];
export const CLEAR = [0, 0, 0, 0];

export const file = (name: string, content: Uint8Array): TestFile => ({
  name,
  mimeType: "application/octet-stream",
  buffer: Buffer.from(content),
});

export const example = (name: string): TestFile =>
  file(name, readFileSync(new URL(`../../../examples/${name}`, import.meta.url)));

/** A version 2 PICT. Its first opcode is at byte 552. */
export function pict(width: number, height: number, ...opcodes: BytePart[]): Uint8Array {
  const frame = be16(0, 0, height, width);
  const header = [be16(0x0c00, 0xfffe, 0, 72, 0, 72, 0), frame, zeros(4)];
  return bytes(zeros(512), be16(0), frame, be16(0x0011, 0x02ff), header, opcodes, be16(0x00ff));
}

export const foreColor = ([r, g, b]: number[]): Uint8Array => be16(0x001a, r * 257, g * 257, b * 257);
export const paintRect = (top: number, left: number, bottom: number, right: number): Uint8Array =>
  be16(0x0031, top, left, bottom, right);
export const paintOval = (top: number, left: number, bottom: number, right: number): Uint8Array =>
  be16(0x0051, top, left, bottom, right);

/** Names font 200, and writes in it. Each string must have an odd length, so that no padding is needed. */
export function textIn(font: string, text: string): Uint8Array {
  const name = [be16(0x002c, font.length + 3, 200), font.length, font];
  return bytes(name, be16(0x0003, 200), be16(0x0028, 20, 4), text.length, text);
}

/** 64 × 48: a red square on the left, a blue one on the right, and nothing below them. */
export const SQUARES = file(
  "squares.pict",
  pict(64, 48, foreColor(RED), paintRect(0, 0, 32, 32), foreColor(BLUE), paintRect(0, 32, 32, 64)),
);

/** It ends inside the blue square's opcode, which starts at byte 578. */
export const CUT_SQUARES = file("cut.pict", SQUARES.buffer.subarray(0, 582));

export const NOTES = file("notes.txt", bytes("These are only words."));

/** One colour on the left and another on the right. */
export function halves(width: number, height: number, left = "#f00", right = "#00f"): Scene {
  return new SceneBuilder(width, height)
    .rect(0, 0, width / 2, height, { fill: left })
    .rect(width / 2, 0, width / 2, height, { fill: right })
    .build();
}

export async function written(to: OutputFormat, ...scenes: Scene[]): Promise<TestFile> {
  return file(`halves.${to}`, (await convertScene(scenes, { to })).outputs[0].bytes);
}

/** An OS/2 1.x bitmap of one bit a pixel, all red. */
export function redBitmap(width: number, height: number): TestFile {
  const header = bytes("BM", le32(26, 0, 32), le32(12), le16(width, height, 1, 1), [0, 0, 255], [255, 0, 0]);
  return file("red.bmp", Buffer.concat([header, zeros(Math.ceil(width / 32) * 4 * height)]));
}

export const textOf = (content: Uint8Array): string => new TextDecoder().decode(content);

/** The pictures as resources or documents hold them: without a file's header. */
export const BARE_SQUARES = SQUARES.buffer.subarray(512);

/** An RTF document that shows these PICTs. */
export function thesis(...picts: Uint8Array[]): TestFile {
  const groups = picts.map((one) => `{\\pict\\macpict\\picw64\\pich48 ${Buffer.from(one).toString("hex")}}`);
  return file("thesis.rtf", bytes(`{\\rtf1\\mac Figures: ${groups.join("")}}`));
}

/** A folder called "disk" that holds these files, by their paths. */
export function folderOf(files: Record<string, Uint8Array>): string {
  const folder = join(temporaryFolder(), "disk");
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** A PICT whose one QuickTime image is in a codec that nobody knows. `data` must have an even length. */
export function withUnknownCodec(data: string): TestFile {
  const one = 0x10000;
  const matrix = be32(one, 0, 0, 0, one, 0, 0, 0, 0x40000000);
  const header = [be16(0), matrix, be32(0), zeros(8), be16(0), be16(0, 0, 48, 64), be32(0, 0)];
  const size = [be16(64, 48), be32(72 * one, 72 * one, data.length)];
  const description = [be32(86), "odd!", zeros(24), size, be16(1), zeros(32), be16(24, 0xffff)];
  const body = bytes(header, description, data);
  return file("photo.pict", pict(64, 48, be16(0x8200), be32(body.length), body));
}
