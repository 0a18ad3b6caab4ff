import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { be16, be32, bytes, temporaryFolder, zeros } from "@paleopix/testing";

export const BIN = fileURLToPath(new URL("../bin/paleopix.js", import.meta.url));

export const sample = (extension) =>
  new Uint8Array(readFileSync(new URL(`../../../examples/sample.${extension}`, import.meta.url)));

/** A version 2 PICT, without the 512-byte header. */
export function pict(width, height, ...opcodes) {
  const frame = be16(0, 0, height, width);
  const header = [be16(0x0011, 0x02ff, 0x0c00, 0xfffe, 0), be32(72 << 16, 72 << 16), frame, zeros(4)];
  const body = bytes(frame, header, be16(0x0001, 10), frame, opcodes, be16(0x00ff));
  return bytes(be16(body.length + 2), body);
}

/** A white picture whose left half is painted black. */
export const halves = (width = 4, height = 2) => pict(width, height, be16(0x0031, 0, 0, height, width / 2));

/** Ends inside its second opcode. */
export const CUT = pict(4, 2, be16(0x0031, 0, 0, 2, 2), be16(0x0031, 0, 2, 2, 4)).subarray(0, -6);

/** A resource fork of PICT resources with ids from 128, each a name and its data. */
export function fork(...resources) {
  const data = resources.map(([, picture]) => bytes(be32(picture.length), picture));
  const names = resources.map(([name]) => bytes(name.length, name));
  const start = (parts, index) => bytes(parts.slice(0, index)).length;
  const references = resources.map((_, at) => [be16(128 + at, start(names, at)), be32(start(data, at), 0)]);
  const types = bytes(be16(0), "PICT", be16(resources.length - 1, 10), references);
  const map = bytes(zeros(24), be16(28, 28 + types.length), types, names);
  const length = bytes(data).length;
  return bytes(be32(256, 256 + length, length, map.length), zeros(240), data, map);
}

/** A drawing of many short lines, which takes much time and memory for its size. */
export function manyLines(count) {
  const lines = new DataView(new ArrayBuffer(8 * count));
  for (let at = 0; at < count; at++) {
    [0x0022, at % 490, (at * 7) % 490, 0x0505].forEach((word, index) => lines.setUint16(8 * at + 2 * index, word));
  }
  const blank = pict(500, 500);
  return Buffer.concat([blank.subarray(0, -2), new Uint8Array(lines.buffer), blank.subarray(-2)]);
}

export const statuses = (result) => Object.fromEntries(result.json().map(({ input, status }) => [input, status]));

export const outputs = (result) => result.json().flatMap((report) => report.outputs.map(({ path }) => path));

export const pngSize = (png) => [png.readUInt32BE(16), png.readUInt32BE(20)];

/** A scratch folder holding `files`, in which the command line runs. */
export function desk(files = {}) {
  const folder = temporaryFolder();
  const path = (name) => join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  const runProgram = (program, args, input, options = {}) => {
    const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, input, maxBuffer: 2 ** 28, ...options });
    const text = stdout?.toString() ?? "";
    const json = () =>
      text
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line));
    return { status, stdout, text, json, stderr: stderr.toString() };
  };
  const words = (line) => (Array.isArray(line) ? line : line.split(" "));
  return {
    path,
    runProgram,
    run: (line, input, options) => runProgram(process.execPath, [BIN, ...words(line)], input, options),
    start: (line) => spawn(process.execPath, [BIN, ...words(line)], { cwd: folder }),
    read: (name) => readFileSync(path(name)),
    list: (name = ".") =>
      readdirSync(path(name), { recursive: true })
        .filter((entry) => statSync(join(path(name), entry)).isFile())
        .sort(),
  };
}
