import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "@paleopix/testing";
import { expect, test } from "vitest";
import { Api } from "../src/api.js";

function declarations(text: string): { api: Api; file: string } {
  const file = join(temporaryFolder(), "index.d.ts");
  writeFileSync(file, text);
  return { api: new Api([file]), file };
}

test("the report has the exports and the types they reach, without comments or private members", () => {
  const { api, file } = declarations(`
    interface Unreached { a: 1 }
    type Depth = 1 | 8;
    interface Options { /** Bits. */ depth: Depth }
    declare class Reader { private state; read(options: Options): void; }
    declare const LIMIT = 4;
    export { Reader, LIMIT as MOST };`);

  expect(api.report(file)).toEqual([
    "export const LIMIT = 4; // as MOST",
    "export class Reader { read(options: Options): void; }",
    "interface Options { depth: Depth; }",
    "type Depth = 1 | 8;",
  ]);
});

test("the report marks deprecated exports, re-exports and members", () => {
  const { api, file } = declarations(`
    /** @deprecated Use b. */
    declare const a: 1;
    declare const b: 2;
    interface Options {
      /** @deprecated */
      old?: 1;
      fresh?: 2;
    }
    export { a, b, /** @deprecated Use b. */ b as c, Options };`);

  expect(api.report(file)).toEqual([
    "export interface Options { old?: 1; fresh?: 2; } // @deprecated: old",
    "export const a: 1; // @deprecated",
    "export const b: 2;",
    "export const b: 2; // as c // @deprecated",
  ]);
});

test("a line comment is no doc comment", () => {
  const { api, file } = declarations(`
    /** Documented. */
    export declare const a: 1;
    // Not documented.
    export declare const b: 2;`);

  expect(api.undocumented(file)).toEqual(["b"]);
});
