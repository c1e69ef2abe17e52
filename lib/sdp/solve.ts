import type { Matrix } from "../linalg/matrix.js";
import { Iterate } from "./iterate.js";
import type { Problem } from "./problem.js";

export interface Solution {
  /** The variables, which satisfy every inequality strictly. */
  readonly y: Float64Array;
  /** A positive definite X for each inequality, with Σ Tr(A_i X) + gain_i − curvature_i y_i near 0. */
  readonly multipliers: Matrix[];
  /** "stalled" means that rounding ended progress, or that the problem is unbounded. */
  readonly status: "solved" | "stalled";
}

const MOST_ITERATIONS = 80;
const ITERATIONS_WITHOUT_PROGRESS = 5;

/** A primal-dual interior-point method: HKM directions with Mehrotra's predictor and corrector. */
export function solve(problem: Problem, tolerance: number): Solution {
  const iterate = new Iterate(problem);
  const y = iterate.y.slice();
  let least = Infinity;
  for (let count = 0, idle = 0; count < MOST_ITERATIONS && idle < ITERATIONS_WITHOUT_PROGRESS; count++, idle++) {
    const error = iterate.measureError();
    // Far from the optimum, slow progress is not yet a sign of rounding.
    if (error < 0.9 * least || least > 1e-5) idle = 0;
    if (error < least) {
      least = error;
      y.set(iterate.y);
      iterate.keepMultipliers();
    }
    if (least <= tolerance || !iterate.factorSchur()) break;
    iterate.correct(iterate.predict());
  }
  return { y, multipliers: iterate.keptMultipliers(), status: least <= tolerance ? "solved" : "stalled" };
}
