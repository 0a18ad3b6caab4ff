import { loadProgram } from "./load.js";

void loadProgram().work();
