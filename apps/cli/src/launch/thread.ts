import { loadProgram } from "./load.js";

void loadProgram("thread").work();
