import { feedEntangled } from "../../channels/representations.js";
import { congruence, conjugateBy } from "../../linalg/columns.js";
import { largestEigenvalue } from "../../linalg/eigen.js";
import { combine, coordinates, hermitianBasis, toDense, type SparseHermitian } from "../../linalg/hermitian-basis.js";
import { Matrix } from "../../linalg/matrix.js";
import { stretches, type Circuit, type Stretch, type Word } from "./circuit.js";

/**
 * Finds the words whose blocks of Λ*(Y) have the largest eigenvalues, by meeting in the middle: the program is carried
 * forward through each first half, Y backward through each second half, and a word then costs a few dot products.
 */
export class WordSearch {
  private readonly circuit: Circuit;
  private readonly ancillaBasis: SparseHermitian[];
  private readonly jointBasis: SparseHermitian[];
  /** First halves, full length first, with the coordinates of each ancilla basis element carried through them. */
  private readonly heads: Stretch[];
  private readonly fullHeads: number;
  private readonly carried: Float64Array;
  private readonly tails: Stretch[];

  constructor(circuit: Circuit) {
    const { inputDim, ancillaDim, layers, skippable } = circuit;
    const half = Math.floor(layers.length / 2);
    const heads = stretches(circuit, 0, half).reverse();
    const tails = stretches(circuit, half, layers.length - half).reverse();
    this.circuit = circuit;
    this.ancillaBasis = hermitianBasis(ancillaDim, false);
    this.jointBasis = hermitianBasis(inputDim * inputDim * ancillaDim, false);
    this.heads = skippable ? heads.flat() : heads[0];
    this.fullHeads = heads[0].length;
    this.tails = skippable ? tails.flat() : tails[0];
    const elements = this.ancillaBasis.map((element) => toDense(ancillaDim, element));
    this.carried = new Float64Array(this.heads.length * elements.length * this.jointBasis.length);
    this.heads.forEach(({ unitary }, head) => {
      const isometry = feedEntangled(unitary, inputDim);
      elements.forEach((element, k) => {
        const offset = (head * elements.length + k) * this.jointBasis.length;
        this.carried.set(coordinates(this.jointBasis, conjugateBy(isometry, element)), offset);
      });
    });
  }

  leadingWords(y: Matrix, wanted: number): Word[] {
    const { inputDim, ancillaDim } = this.circuit;
    const [observable, reference] = [y.kron(Matrix.identity(ancillaDim)), Matrix.identity(inputDim)];
    const entries = new Float64Array(this.heads.length * this.ancillaBasis.length);
    const best: { word: Word; value: number }[] = [];
    let bar = -Infinity;
    for (const tail of this.tails) {
      const pulledBack = coordinates(this.jointBasis, congruence(observable, reference.kron(tail.unitary)));
      // A word shorter than a full first half has no second half.
      const count = tail.word.length === 0 ? this.heads.length : this.fullHeads;
      multiply(this.carried, pulledBack, entries, count * this.ancillaBasis.length);
      for (let head = 0; head < count; head++) {
        const value = this.topEigenvalueAbove(bar, entries, head);
        if (value <= bar) continue;
        const rank = best.findLastIndex((other) => other.value >= value) + 1;
        best.splice(rank, 0, { word: [...this.heads[head].word, ...tail.word], value });
        if (best.length > wanted) bar = best.pop()!.value;
      }
    }
    return best.map(({ word }) => word);
  }

  /** The block's top eigenvalue, or a bound on it from its mean and variance when that is at most `bar`. */
  private topEigenvalueAbove(bar: number, entries: Float64Array, head: number): number {
    const { ancillaBasis } = this;
    const n = this.circuit.ancillaDim;
    const first = head * n * n;
    let mean = 0;
    for (let row = 0, k = first; row < n; k += 2 * (n - row) - 1, row++) mean += entries[k] / n;
    let spread = 0;
    for (let row = 0, k = first; row < n; row++) {
      spread += (entries[k] - mean) * (entries[k++] - mean);
      for (const end = k + 2 * (n - row - 1); k < end; k++) spread += entries[k] * entries[k];
    }
    const bound = mean + Math.sqrt((spread * (n - 1)) / n);
    if (n <= 2 || bound <= bar) return bound;
    return largestEigenvalue(combine(n, ancillaBasis, entries.subarray(first, first + n * n)));
  }
}

/** The first `rows` entries of matrix · vector, four at a time so that the vector is read less often. */
function multiply(matrix: Float64Array, vector: Float64Array, out: Float64Array, rows: number): void {
  const n = vector.length;
  let row = 0;
  for (; row + 4 <= rows; row += 4) {
    let s0 = 0;
    let s1 = 0;
    let s2 = 0;
    let s3 = 0;
    for (let k = 0, at = row * n; k < n; k++, at++) {
      const x = vector[k];
      s0 += matrix[at] * x;
      s1 += matrix[at + n] * x;
      s2 += matrix[at + 2 * n] * x;
      s3 += matrix[at + 3 * n] * x;
    }
    out[row] = s0;
    out[row + 1] = s1;
    out[row + 2] = s2;
    out[row + 3] = s3;
  }
  for (; row < rows; row++) {
    out[row] = 0;
    for (let k = 0; k < n; k++) out[row] += matrix[row * n + k] * vector[k];
  }
}
