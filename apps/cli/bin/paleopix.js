#!/usr/bin/env node
require("../dist/load.cjs").start(process.argv.slice(2));
