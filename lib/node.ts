export { readChannel, readMatrices, writeNpy } from "./io/matrix-files.js";
export { sweep, type SweepOptions } from "./io/sweep/sweep.js";
export type { SweepProblem, SweepResult } from "./optimize/sweep/job.js";
