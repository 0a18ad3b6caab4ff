#!/usr/bin/env node
require("../dist/load.cjs").loadProgram().main(process.argv.slice(2));
