import { Matrix } from "../linalg/matrix.js";
import { complexKernels, realKernels, type Kernels } from "./kernels.js";
import type { Inequality, Term } from "./problem.js";

const MATRICES_PER_CONE = 10;

/** The arrays that all cones of one problem share. */
export class Storage {
  readonly memory: Float64Array;
  /** For each entry of each coefficient matrix: its position, its mirror image's position, its row and its column. */
  readonly places: Int32Array;
  /** For each entry: re and im, halved on the diagonal, so that a matrix is its entries plus their adjoint. */
  readonly values: Float64Array;
  usedMemory = 0;
  usedEntries = 0;

  constructor(inequalities: readonly Inequality[]) {
    let [numbers, entries] = [0, 0];
    for (const { size, terms, constants } of inequalities) {
      numbers += 2 * size * size * MATRICES_PER_CONE;
      for (const { matrix } of terms) entries += matrix.length;
      for (const { matrix } of constants) entries += matrix.length;
    }
    this.memory = new Float64Array(numbers);
    this.places = new Int32Array(4 * entries);
    this.values = new Float64Array(2 * entries);
  }
}

/** One inequality during a solve: its slack Z = C + Σ y_i A_i, its multiplier X, and their search directions. */
export class Cone {
  readonly size: number;
  private readonly kernels: Kernels;
  private readonly storage: Storage;
  private readonly length: number;
  private readonly variables: number[] = [];
  /** Term k has the entries from `starts[k]` up to `starts[k + 1]`. */
  private readonly starts: number[] = [];
  // Offsets into the shared memory.
  private readonly x: number;
  private readonly z: number;
  private readonly dx: number;
  private readonly dz: number;
  private readonly zInverse: number;
  private readonly aim: number;
  private readonly scaledDz: number;
  private readonly scratch: number;
  private readonly product: number;
  private readonly bestX: number;

  constructor({ size, terms, constants }: Inequality, storage: Storage) {
    const isReal = ({ matrix }: Omit<Term, "variable">): boolean => matrix.every((entry) => entry.im === 0);
    this.size = size;
    this.kernels = terms.every(isReal) && constants.every(isReal) ? realKernels : complexKernels;
    this.storage = storage;
    const length = (this.length = this.kernels.width * size * size);
    this.x = storage.usedMemory;
    this.z = this.x + length;
    this.dx = this.z + length;
    this.dz = this.dx + length;
    this.zInverse = this.dz + length;
    this.aim = this.zInverse + length;
    this.scaledDz = this.aim + length;
    this.scratch = this.scaledDz + length;
    this.product = this.scratch + length;
    this.bestX = this.product + length;
    storage.usedMemory += MATRICES_PER_CONE * length;

    const first = storage.usedEntries;
    for (const constant of constants) this.store(constant);
    this.scatter(first, storage.usedEntries, 1, this.z);
    for (const term of terms) {
      this.variables.push(term.variable);
      this.starts.push(storage.usedEntries);
      this.store(term);
    }
    this.starts.push(storage.usedEntries);
  }

  /** Puts X on the central path, X Z = mu. */
  center(mu: number): void {
    if (!this.invertSlack()) throw new Error("The constant of an inequality is not positive definite.");
    this.addScaled(this.x, mu, this.zInverse);
  }

  invertSlack(): boolean {
    const { kernels, size, scratch, product } = this;
    const { memory } = this.storage;
    if (!kernels.cholesky(memory, size, this.z, 0, this.z, scratch)) return false;
    kernels.invertFactor(memory, size, scratch, product);
    kernels.mulAdjoint(memory, size, product, product, this.zInverse);
    return true;
  }

  /** Adds Re Tr(A_i X A_j Z⁻¹) to the lower triangle of the m×m Schur complement. */
  addSchur(schur: Float64Array, m: number): void {
    const { variables, starts } = this;
    for (let i = 0; i < variables.length; i++) {
      this.sandwich(starts[i], starts[i + 1]);
      for (let j = i; j < variables.length; j++) {
        const a = variables[i];
        const b = variables[j];
        schur[a > b ? a * m + b : b * m + a] += this.pair(starts[j], starts[j + 1], this.product);
      }
    }
  }

  /** Adds Tr(A_i X) to each total. */
  addConstraintValues(totals: Float64Array): void {
    this.addPairs(totals, this.x);
  }

  /** Aims the next direction at X Z = 0. */
  aimAtOptimum(): void {
    this.clear(this.aim);
  }

  /** Aims at X Z = mu, less the second-order term of the present direction, and adds the aim to the right-hand side. */
  aimAtPath(mu: number, rightSide: Float64Array): void {
    const { memory } = this.storage;
    this.kernels.mulAdjoint(memory, this.size, this.dx, this.scaledDz, this.aim);
    for (let k = 0; k < this.length; k++) memory[this.aim + k] = mu * memory[this.zInverse + k] - memory[this.aim + k];
    this.addPairs(rightSide, this.aim);
  }

  /** The HKM direction for a step dy: dZ = Σ dy_i A_i, and dX the Hermitian part of aim − X − X dZ Z⁻¹. */
  setDirection(dy: Float64Array): void {
    const { kernels, size, variables, starts, x, dx, aim } = this;
    const { memory } = this.storage;
    this.clear(this.dz);
    for (let k = 0; k < variables.length; k++) this.scatter(starts[k], starts[k + 1], dy[variables[k]], this.dz);
    kernels.mulAdjoint(memory, size, this.zInverse, this.dz, this.scaledDz);
    kernels.mulAdjoint(memory, size, x, this.scaledDz, dx);
    for (let k = 0; k < this.length; k++) memory[dx + k] = memory[aim + k] - memory[x + k] - memory[dx + k];
    kernels.symmetrize(memory, size, dx);
  }

  /** Whether the multiplier, or else the slack, stays positive definite after this step. */
  allows(multiplier: boolean, step: number): boolean {
    const from = multiplier ? this.x : this.z;
    const direction = multiplier ? this.dx : this.dz;
    return this.kernels.cholesky(this.storage.memory, this.size, from, step, direction, this.scratch);
  }

  /** Tr(X Z) after these steps. */
  gapAfter(multiplierStep: number, slackStep: number): number {
    const { memory } = this.storage;
    const { x, z, dx, dz } = this;
    let gap = 0;
    for (let k = 0; k < this.length; k++) {
      gap += (memory[x + k] + multiplierStep * memory[dx + k]) * (memory[z + k] + slackStep * memory[dz + k]);
    }
    return gap;
  }

  move(multiplierStep: number, slackStep: number): void {
    this.addScaled(this.x, multiplierStep, this.dx);
    this.addScaled(this.z, slackStep, this.dz);
  }

  keepAsBest(): void {
    const { memory } = this.storage;
    for (let k = 0; k < this.length; k++) memory[this.bestX + k] = memory[this.x + k];
  }

  bestMultiplier(): Matrix {
    const { memory } = this.storage;
    const { width } = this.kernels;
    const multiplier = new Matrix(this.size);
    for (let k = 0; k < multiplier.re.length; k++) {
      multiplier.re[k] = memory[this.bestX + width * k];
      if (width === 2) multiplier.im[k] = memory[this.bestX + 2 * k + 1];
    }
    return multiplier;
  }

  private store({ matrix, factor }: Omit<Term, "variable">): void {
    const { storage, size } = this;
    for (const { row, col, re, im } of matrix) {
      const entry = storage.usedEntries++;
      storage.places[4 * entry] = this.kernels.width * (row * size + col);
      storage.places[4 * entry + 1] = this.kernels.width * (col * size + row);
      storage.places[4 * entry + 2] = row;
      storage.places[4 * entry + 3] = col;
      storage.values[2 * entry] = (row === col ? 0.5 : 1) * factor * re;
      storage.values[2 * entry + 1] = factor * im;
    }
  }

  /** product = X A Z⁻¹, for the matrix A with these entries. */
  private sandwich(first: number, end: number): void {
    const { kernels, size, x, zInverse, product } = this;
    const { memory, places, values } = this.storage;
    this.clear(product);
    if (end - first >= size) {
      this.scatter(first, end, 1, product);
      kernels.mulAdjoint(memory, size, zInverse, product, this.scratch);
      kernels.mulAdjoint(memory, size, x, this.scratch, product);
      return;
    }
    for (let entry = first; entry < end; entry++) {
      const row = places[4 * entry + 2];
      const col = places[4 * entry + 3];
      const re = values[2 * entry];
      const im = values[2 * entry + 1];
      kernels.addOuter(memory, size, x, row, row === col ? 2 * re : re, im, col, zInverse, product);
      if (row !== col) kernels.addOuter(memory, size, x, col, re, -im, row, zInverse, product);
    }
  }

  private scatter(first: number, end: number, factor: number, out: number): void {
    const { memory, places, values } = this.storage;
    const complex = this.kernels.width === 2;
    for (let entry = first; entry < end; entry++) {
      const at = out + places[4 * entry];
      const mirror = out + places[4 * entry + 1];
      memory[at] += factor * values[2 * entry];
      memory[mirror] += factor * values[2 * entry];
      if (!complex) continue;
      memory[at + 1] += factor * values[2 * entry + 1];
      memory[mirror + 1] -= factor * values[2 * entry + 1];
    }
  }

  /** Re Tr(A · matrix), for the matrix A with these entries. */
  private pair(first: number, end: number, matrix: number): number {
    const { memory, places, values } = this.storage;
    const complex = this.kernels.width === 2;
    let sum = 0;
    for (let entry = first; entry < end; entry++) {
      const at = matrix + places[4 * entry];
      const mirror = matrix + places[4 * entry + 1];
      sum += values[2 * entry] * (memory[at] + memory[mirror]);
      if (complex) sum += values[2 * entry + 1] * (memory[at + 1] - memory[mirror + 1]);
    }
    return sum;
  }

  private addPairs(totals: Float64Array, matrix: number): void {
    const { variables, starts } = this;
    for (let k = 0; k < variables.length; k++) totals[variables[k]] += this.pair(starts[k], starts[k + 1], matrix);
  }

  private addScaled(target: number, factor: number, source: number): void {
    const { memory } = this.storage;
    for (let k = 0; k < this.length; k++) memory[target + k] += factor * memory[source + k];
  }

  private clear(target: number): void {
    const { memory } = this.storage;
    for (let k = 0; k < this.length; k++) memory[target + k] = 0;
  }
}
