import type { Matrix } from "../linalg/matrix.js";
import { addScaled, choleskyFactor, choleskySolve } from "../linalg/real.js";
import { Cone, Storage } from "./cone.js";
import type { Problem } from "./problem.js";

export interface Solution {
  /** The variables, which satisfy every inequality strictly. */
  readonly y: Float64Array;
  /** A positive definite X for each inequality, with Σ Tr(A_i X) + gain_i − curvature_i y_i near 0. */
  readonly multipliers: Matrix[];
  /** The duality gap plus the largest residual of that equation. */
  readonly error: number;
  /** "stalled" means that rounding ended progress, or that the problem is unbounded. */
  readonly status: "solved" | "stalled";
}

const MOST_ITERATIONS = 80;
const ITERATIONS_WITHOUT_PROGRESS = 5;
const STARTING_MU = 0.1;

/** Trial step lengths. A few Cholesky attempts on this ladder cost less than the eigenvalue that gives the exact one. */
const STEPS = [1.2, 1.01, 1, 0.997, 0.99, 0.98, 0.96, 0.93, 0.9, 0.85, 0.8, 0.73, 0.65, 0.57, 0.5, 0.42];
while (STEPS[STEPS.length - 1] > 1e-6) STEPS.push(STEPS[STEPS.length - 1] * 0.7);
STEPS.push(0);

/** A primal-dual interior-point method: HKM directions with Mehrotra's predictor and corrector. */
export function solve(problem: Problem, tolerance: number): Solution {
  const iterate = new Iterate(problem);
  const y = iterate.y.slice();
  let error = Infinity;
  for (let count = 0, idle = 0; count < MOST_ITERATIONS && idle < ITERATIONS_WITHOUT_PROGRESS; count++, idle++) {
    const present = iterate.measureError();
    if (present < 0.9 * error || error > 1e-5) idle = 0;
    if (present < error) {
      error = present;
      y.set(iterate.y);
      for (const cone of iterate.cones) cone.keepAsBest();
    }
    if (error <= tolerance || !iterate.factorSchur()) break;
    iterate.correct(iterate.predict());
  }
  const multipliers = iterate.cones.map((cone) => cone.bestMultiplier());
  return { y, multipliers, error, status: error <= tolerance ? "solved" : "stalled" };
}

class Iterate {
  readonly y: Float64Array;
  readonly cones: Cone[];
  private readonly problem: Problem;
  private readonly dy: Float64Array;
  private readonly schur: Float64Array;
  private readonly order: number;
  private readonly quadratic: boolean;
  private gap = Infinity;
  private multiplierStep = 0.5;
  private slackStep = 0.5;

  constructor(problem: Problem) {
    const storage = new Storage(problem.inequalities);
    const m = problem.gains.length;
    this.problem = problem;
    this.cones = problem.inequalities.map((inequality) => new Cone(inequality, storage));
    this.y = new Float64Array(m);
    this.dy = new Float64Array(m);
    this.schur = new Float64Array(m * m);
    this.order = this.cones.reduce((sum, cone) => sum + cone.size, 0);
    this.quadratic = problem.curvatures.some((curvature) => curvature > 0);
    for (const cone of this.cones) cone.center(STARTING_MU);
  }

  measureError(): number {
    const residual = this.loadGradient();
    for (const cone of this.cones) cone.addConstraintValues(residual);
    let largest = 0;
    for (let i = 0; i < residual.length; i++) largest = Math.max(largest, Math.abs(residual[i]));
    this.gap = this.gapAfter(0, 0);
    return this.gap + largest;
  }

  factorSchur(): boolean {
    const { schur } = this;
    const m = this.y.length;
    schur.fill(0);
    for (const cone of this.cones) {
      if (!cone.invertSlack()) return false;
      cone.addSchur(schur, m);
    }
    for (let i = 0; i < m; i++) schur[i * m + i] += this.problem.curvatures[i];
    choleskyFactor(schur, m);
    return true;
  }

  /** Tries the step straight to the optimum, and returns the share of the gap to aim for instead. */
  predict(): number {
    this.loadGradient();
    for (const cone of this.cones) cone.aimAtOptimum();
    this.findDirection(1);
    const shorter = Math.min(this.multiplierStep, this.slackStep);
    const ratio = this.gapAfter(this.multiplierStep, this.slackStep) / this.gap;
    return Math.min(1, Math.max(0, ratio) ** Math.max(1, 3 * shorter * shorter));
  }

  correct(sigma: number): void {
    const rightSide = this.loadGradient();
    for (const cone of this.cones) cone.aimAtPath((sigma * this.gap) / this.order, rightSide);
    this.findDirection(0.9 + 0.09 * Math.min(this.multiplierStep, this.slackStep));
    for (const cone of this.cones) cone.move(this.multiplierStep, this.slackStep);
    addScaled(this.y, this.slackStep, this.dy);
  }

  /** Writes the objective's gradient into dy, where the next solve expects its right-hand side. */
  private loadGradient(): Float64Array {
    const { gains, curvatures } = this.problem;
    for (let i = 0; i < gains.length; i++) this.dy[i] = gains[i] - curvatures[i] * this.y[i];
    return this.dy;
  }

  private findDirection(shareOfWayToBoundary: number): void {
    choleskySolve(this.schur, this.dy);
    for (const cone of this.cones) cone.setDirection(this.dy);
    this.multiplierStep = Math.min(1, shareOfWayToBoundary * this.longestStep(true));
    this.slackStep = Math.min(1, shareOfWayToBoundary * this.longestStep(false));
    // With curvature the residual involves y too, and shrinks only if both sides move alike.
    if (this.quadratic) this.multiplierStep = this.slackStep = Math.min(this.multiplierStep, this.slackStep);
  }

  private longestStep(multiplier: boolean): number {
    let rung = 0;
    for (const cone of this.cones) {
      if (cone.allows(multiplier, STEPS[rung])) continue;
      let allowed = STEPS.length - 1;
      while (allowed - rung > 1) {
        const middle = Math.min(rung + 6, (rung + allowed) >> 1);
        if (cone.allows(multiplier, STEPS[middle])) allowed = middle;
        else rung = middle;
      }
      rung = allowed;
    }
    return STEPS[rung];
  }

  private gapAfter(multiplierStep: number, slackStep: number): number {
    let gap = 0;
    for (const cone of this.cones) gap += cone.gapAfter(multiplierStep, slackStep);
    return gap;
  }
}
