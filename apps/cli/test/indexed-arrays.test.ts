import { runInNewContext } from "node:vm";
import ts from "typescript";
import { expect, test } from "vitest";
import { indexedArrays } from "../scripts/indexed-arrays.js";
import { desk } from "./support.js";

const ARRAYS = `
  const seen: unknown[] = [];
  const pairs: readonly (readonly [string, number?])[] = [["a", 1], ["b"]];
  outer: for (const [name, count = 7] of pairs) {
    for (const byte of Uint8Array.of(1, 2)) {
      if (byte > count) continue outer;
      seen.push([name, byte]);
    }
  }
  const growing = [1];
  for (const item of growing) if (item < 3) growing.push(item + 1);
  const later: (() => number)[] = [];
  if (growing.length > 0) for (const item of growing) later.push(() => item);
  else seen.push("else");
  const second = ([, value]: number[]): number => value;
  seen.push(later.map((get) => get()), second(growing));
`;

const OTHERS = `
  const seen: unknown[] = [];
  for (const item of new Set([1, 2])) seen.push(item);
  for (const character of "a\\u{1f600}") seen.push(character);
  const either = (seen.length > 0 ? new Set([3]) : [4]) as Set<number> | number[];
  for (const item of either) seen.push(item);
  const [first] = new Set([5]);
  const [head, ...tail] = [6, 7];
  seen.push(first, head, tail);
`;

const built = (source) => {
  const path = desk({ "entry.ts": source }).path("entry.ts");
  return indexedArrays(path).load(path);
};
const resultOf = (source) => runInNewContext(`${ts.transpile(source, { target: "es2022" })}; JSON.stringify(seen)`);

test("loops and patterns over arrays are indexed, and do what they did", () => {
  const code = built(ARRAYS);
  expect(code).not.toMatch(/ of |\(\[, /);
  expect(resultOf(code)).toBe(resultOf(ARRAYS));
});

test("those over anything else are left as they are", () => {
  expect(built(OTHERS)).toBe(OTHERS);
});
