export { listDisk } from "./list.js";
