// Writes the samples whose extensions are given as arguments, or all of them.
import { writeFileSync } from "node:fs";
import { SAMPLES } from "./samples.js";

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SAMPLES);
for (const extension of wanted) {
  writeFileSync(new URL(`../sample.${extension}`, import.meta.url), await SAMPLES[extension]());
}
