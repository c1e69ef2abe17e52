import { floats } from "../linalg/allocate.js";
import type { Matrix } from "../linalg/matrix.js";
import { addScaled, choleskyFactor, choleskySolve } from "../linalg/real.js";
import { coefficientsOf, type Coefficients } from "./coefficients.js";
import { AIM, BEST_X, Cone, DX, DZ, PRODUCT, X, Z, Z_INVERSE } from "./cone.js";
import type { Problem } from "./problem.js";

/** Trial step lengths. A few Cholesky attempts on this ladder cost less than the eigenvalue that gives the exact one. */
const STEPS = [1.2, 1.01, 1, 0.997, 0.99, 0.98, 0.96, 0.93, 0.9, 0.85, 0.8, 0.73, 0.65, 0.57, 0.5, 0.42];
while (STEPS[STEPS.length - 1] > 1e-6) STEPS.push(STEPS[STEPS.length - 1] * 0.7);
STEPS.push(0);

const STARTING_MU = 0.3;

/** A point (y, X) of the interior-point method, and the steps that move it. It starts at y = 0, on the central path. */
export class Iterate {
  readonly y: Float64Array;
  /** Σ Tr(X Z) over the number of eigenvalues, as of the last `measureError`. */
  private mu = Infinity;
  private readonly problem: Problem;
  private readonly cones: Cone[];
  private readonly memory: Float64Array;
  private readonly stretch: number;
  private readonly coefficients: Coefficients[];
  private readonly dy: Float64Array;
  private readonly schur: Float64Array;
  private readonly order: number;
  private readonly quadratic: boolean;
  private multiplierStep = 0.5;
  private slackStep = 0.5;

  constructor(problem: Problem) {
    const m = problem.gains.length;
    ({ cones: this.cones, memory: this.memory, stretch: this.stretch } = Cone.layOut(problem.inequalities));
    this.problem = problem;
    this.coefficients = coefficientsOf(this.cones, this.memory, m);
    this.y = floats(m);
    this.dy = floats(m);
    this.schur = floats(m * m);
    this.order = this.cones.reduce((sum, cone) => sum + cone.size, 0);
    this.quadratic = problem.curvatures.some((curvature) => curvature > 0);
    for (const cone of this.cones) {
      cone.loadConstant();
      if (!cone.invertSlack()) throw new Error("The constant of an inequality is not positive definite.");
    }
    this.assign(X, STARTING_MU, Z_INVERSE, 0, Z_INVERSE);
  }

  /** The duality gap plus the largest residual of the multipliers' equations. */
  measureError(): number {
    const residual = this.loadGradient();
    for (const part of this.coefficients) part.addPairs(X, residual);
    let largest = 0;
    for (let i = 0; i < residual.length; i++) largest = Math.max(largest, Math.abs(residual[i]));
    const gap = this.gapAfter(0, 0);
    this.mu = gap / this.order;
    return gap + largest;
  }

  factorSchur(): boolean {
    const { schur } = this;
    const m = this.y.length;
    for (const cone of this.cones) if (!cone.invertSlack()) return false;
    schur.fill(0);
    for (const part of this.coefficients) part.addSchur(schur);
    for (let i = 0; i < m; i++) schur[i * m + i] += this.problem.curvatures[i];
    choleskyFactor(schur, m);
    return true;
  }

  /** Tries the step straight to the optimum, and returns the share of the gap to aim for instead. */
  predict(): number {
    this.loadGradient();
    this.clear(AIM);
    this.findDirection(1);
    const shorter = Math.min(this.multiplierStep, this.slackStep);
    const ratio = this.gapAfter(this.multiplierStep, this.slackStep) / (this.mu * this.order);
    return Math.min(1, Math.max(0, ratio) ** Math.max(1, 3 * shorter * shorter));
  }

  /** Steps towards X Z = sigma · mu, allowing for the second-order term of the predicted step. */
  correct(sigma: number): void {
    const rightSide = this.loadGradient();
    for (const cone of this.cones) cone.propagate(DX);
    // After a very short predicted step that term is no guide, and following it in full can blow the iterate up.
    const shorter = Math.min(this.multiplierStep, this.slackStep);
    this.assign(AIM, sigma * this.mu, Z_INVERSE, shorter < 0.2 ? -shorter : -1, PRODUCT);
    for (const part of this.coefficients) part.addPairs(AIM, rightSide);
    this.findDirection(0.9 + 0.09 * shorter);
    this.assign(X, 1, X, this.multiplierStep, DX);
    this.assign(Z, 1, Z, this.slackStep, DZ);
    addScaled(this.y, this.slackStep, this.dy);
  }

  keepMultipliers(): void {
    this.assign(BEST_X, 1, X, 0, X);
  }

  keptMultipliers(): Matrix[] {
    return this.cones.map((cone) => cone.toMatrix(BEST_X));
  }

  /** Writes the objective's gradient into dy, where the next solve expects its right-hand side. */
  private loadGradient(): Float64Array {
    const { gains, curvatures } = this.problem;
    for (let i = 0; i < gains.length; i++) this.dy[i] = gains[i] - curvatures[i] * this.y[i];
    return this.dy;
  }

  /** The HKM direction: dZ = Σ dy_i A_i, and dX the Hermitian part of aim − X − X dZ Z⁻¹. */
  private findDirection(shareOfWayToBoundary: number): void {
    choleskySolve(this.schur, this.dy);
    this.clear(DZ);
    for (const part of this.coefficients) part.addCombination(this.dy, DZ);
    for (const cone of this.cones) cone.propagate(X);
    this.assign(DX, 1, AIM, -1, X);
    this.assign(DX, 1, DX, -1, PRODUCT);
    this.multiplierStep = Math.min(1, shareOfWayToBoundary * this.longestStep(X, DX));
    this.slackStep = Math.min(1, shareOfWayToBoundary * this.longestStep(Z, DZ));
    // With curvature the residual involves y too, and shrinks only if both sides move alike.
    if (this.quadratic) this.multiplierStep = this.slackStep = Math.min(this.multiplierStep, this.slackStep);
  }

  private longestStep(from: number, direction: number): number {
    let rung = 0;
    for (const cone of this.cones) {
      if (cone.allows(from, STEPS[rung], direction)) continue;
      let allowed = STEPS.length - 1;
      while (allowed - rung > 1) {
        const middle = Math.min(rung + 6, (rung + allowed) >> 1);
        if (cone.allows(from, STEPS[middle], direction)) allowed = middle;
        else rung = middle;
      }
      rung = allowed;
    }
    return STEPS[rung];
  }

  private gapAfter(multiplierStep: number, slackStep: number): number {
    const { memory, stretch } = this;
    let gap = 0;
    for (let k = 0; k < stretch; k++) {
      const x = memory[X * stretch + k] + multiplierStep * memory[DX * stretch + k];
      gap += x * (memory[Z * stretch + k] + slackStep * memory[DZ * stretch + k]);
    }
    return gap;
  }

  /** target = p · a + q · b, in every cone. */
  private assign(target: number, p: number, a: number, q: number, b: number): void {
    const { memory, stretch } = this;
    for (let to = target * stretch, i = a * stretch, j = b * stretch, end = to + stretch; to < end;) {
      memory[to++] = p * memory[i++] + q * memory[j++];
    }
  }

  private clear(kind: number): void {
    this.memory.fill(0, kind * this.stretch, (kind + 1) * this.stretch);
  }
}
