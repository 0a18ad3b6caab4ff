import { expect, test } from "vitest";
import { Api } from "../src/api.js";
import { entryPoints, LIBRARIES } from "../src/workspace.js";

const api = new Api(LIBRARIES.flatMap((library) => entryPoints(library, "types")).map(({ file }) => file));

test.each(LIBRARIES)("the API of $id is as reported (`npm run api:update` accepts a change)", async (library) => {
  const lines = entryPoints(library, "types").flatMap(({ name, file }) => [`// ${name}`, ...api.report(file), ""]);
  await expect(lines.join("\n")).toMatchFileSnapshot(`../api/${library.id}.txt`);
});
