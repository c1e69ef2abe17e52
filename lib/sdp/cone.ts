import { Matrix } from "../linalg/matrix.js";
import { complexKernels, realKernels, type Kernels } from "./kernels.js";
import type { Inequality, Term } from "./problem.js";

/** The matrices that the solver keeps for each inequality. Each kind fills one stretch of memory, cone after cone. */
export const X = 0;
export const Z = 1;
export const DX = 2;
export const DZ = 3;
export const Z_INVERSE = 4;
/** What X + dX would be if Z did not move. */
export const AIM = 5;
export const BEST_X = 6;
export const SCRATCH = 7;
export const PRODUCT = 8;
const SCALED_DZ = 9;
const KINDS = 10;

/** One inequality during a solve: its slack Z = C + Σ y_i A_i, its multiplier X, and their search directions. */
export class Cone {
  readonly inequality: Inequality;
  readonly size: number;
  readonly kernels: Kernels;
  private readonly offset: number;
  private readonly stretch: number;
  private readonly memory: Float64Array;

  private constructor(inequality: Inequality, kernels: Kernels, offset: number, stretch: number, memory: Float64Array) {
    this.inequality = inequality;
    this.size = inequality.size;
    this.kernels = kernels;
    this.offset = offset;
    this.stretch = stretch;
    this.memory = memory;
  }

  static layOut(inequalities: readonly Inequality[]): { cones: Cone[]; memory: Float64Array; stretch: number } {
    const isReal = ({ matrix }: Omit<Term, "variable">): boolean => matrix.every((entry) => entry.im === 0);
    const kernels = inequalities.map(({ terms, constants }) =>
      terms.every(isReal) && constants.every(isReal) ? realKernels : complexKernels,
    );
    const offsets = [0];
    inequalities.forEach(({ size }, k) => offsets.push(offsets[k] + kernels[k].width * size * size));
    const stretch = offsets[inequalities.length];
    const memory = new Float64Array(KINDS * stretch);
    return {
      cones: inequalities.map((inequality, k) => new Cone(inequality, kernels[k], offsets[k], stretch, memory)),
      memory,
      stretch,
    };
  }

  /** Where this cone's matrix of that kind begins. */
  at(kind: number): number {
    return kind * this.stretch + this.offset;
  }

  clear(kind: number): void {
    for (let at = this.at(kind), end = at + this.kernels.width * this.size * this.size; at < end; at++)
      this.memory[at] = 0;
  }

  /** Z = C. */
  loadConstant(): void {
    const { memory, size } = this;
    const { width } = this.kernels;
    this.clear(Z);
    for (const { matrix, factor } of this.inequality.constants) {
      for (const { row, col, re, im } of matrix) {
        const [at, mirror] = [this.at(Z) + width * (row * size + col), this.at(Z) + width * (col * size + row)];
        memory[mirror] = memory[at] += factor * re;
        if (width === 2) memory[mirror + 1] = -(memory[at + 1] += factor * im);
      }
    }
  }

  /** out = a · b†. */
  mulAdjoint(a: number, b: number, out: number): void {
    this.kernels.mulAdjoint(this.memory, this.size, this.at(a), this.at(b), this.at(out));
  }

  /** Whether `from + step · direction` is positive definite. */
  allows(from: number, step: number, direction: number): boolean {
    return this.kernels.cholesky(this.memory, this.size, this.at(from), step, this.at(direction), this.at(SCRATCH));
  }

  invertSlack(): boolean {
    if (!this.allows(Z, 0, Z)) return false;
    this.kernels.invertFactor(this.memory, this.size, this.at(SCRATCH), this.at(PRODUCT));
    this.mulAdjoint(PRODUCT, PRODUCT, Z_INVERSE);
    return true;
  }

  /** PRODUCT = the Hermitian part of (X or dX) · dZ · Z⁻¹. For dX it reuses work from the call for X. */
  propagate(left: typeof X | typeof DX): void {
    if (left === X) this.mulAdjoint(Z_INVERSE, DZ, SCALED_DZ);
    this.mulAdjoint(left, SCALED_DZ, PRODUCT);
    this.kernels.symmetrize(this.memory, this.size, this.at(PRODUCT));
  }

  toMatrix(kind: number): Matrix {
    const { width } = this.kernels;
    const matrix = new Matrix(this.size);
    for (let k = 0, at = this.at(kind); k < matrix.re.length; k++, at += width) {
      matrix.re[k] = this.memory[at];
      if (width === 2) matrix.im[k] = this.memory[at + 1];
    }
    return matrix;
  }
}
