// Writes the samples whose extensions are given as arguments, or all of them.
import { readFileSync, writeFileSync } from "node:fs";
import { hfs, stuffIt } from "@paleopix/testing/mac";
import { SAMPLES } from "./samples.js";

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SAMPLES);
for (const extension of wanted) {
  writeFileSync(new URL(`../sample.${extension}`, import.meta.url), await SAMPLES[extension]());
}

const files = [
  { path: "Thesis:Figure", type: "PICT", data: readFileSync(new URL("../sample.pict", import.meta.url)) },
  { path: "Scrapbook", type: "ZSYS", resource: readFileSync(new URL("../sample.rsrc", import.meta.url)) },
];
writeFileSync(new URL("../pictures.dsk", import.meta.url), hfs(files));
writeFileSync(new URL("../pictures.sit", import.meta.url), stuffIt(files.map((file) => ({ ...file, method: 13 }))));
