import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("../../../../examples/", import.meta.url);

export const EXAMPLES = readdirSync(FOLDER).filter((name) => name.startsWith("sample."));

export const readExample = (name: string): Uint8Array => new Uint8Array(readFileSync(new URL(name, FOLDER)));
