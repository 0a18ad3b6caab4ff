import { loadProgram, useThreadBytecode } from "./load.js";

useThreadBytecode();
void loadProgram().work();
