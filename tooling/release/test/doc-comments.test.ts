import { expect, test } from "vitest";
import { Api } from "../src/api.js";
import { entryPoints, LIBRARIES } from "../src/workspace.js";

const entries = LIBRARIES.flatMap((library) => entryPoints(library, "paleopix-source"));
const api = new Api(entries.map(({ file }) => file));

test.each(entries)("every export of $name has a doc comment", ({ file }) => {
  expect(api.undocumented(file).join(", ")).toBe("");
});
