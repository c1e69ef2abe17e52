export { readChannel, readMatrices, writeNpy } from "./io/matrix-files.js";
