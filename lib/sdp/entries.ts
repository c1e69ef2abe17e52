import { floats } from "../linalg/allocate.js";
import { hermitianBasis, type SparseHermitian } from "../linalg/hermitian-basis.js";

/** A list of sparse Hermitian n×n matrices, laid out for the matrices of `kernels.ts`. */
export class Entries {
  readonly count: number;
  private readonly stride: number;
  private readonly width: number;
  /** Matrix k has the entries from `starts[k]` up to `starts[k + 1]`. */
  private readonly starts: number[] = [0];
  /** Row and column of each entry. */
  private readonly places: number[] = [];
  /** re and im of each entry, halved on the diagonal, so that a matrix is its entries plus their adjoint. */
  private readonly values: Float64Array;

  constructor(matrices: readonly { matrix: SparseHermitian; factor: number }[], size: number, width: number) {
    this.count = matrices.length;
    this.stride = width * size;
    this.width = width;
    this.values = floats(2 * matrices.reduce((sum, { matrix }) => sum + matrix.length, 0));
    for (const { matrix, factor } of matrices) {
      for (const { row, col, re, im } of matrix) {
        this.values[this.places.length] = (row === col ? 0.5 : 1) * factor * re;
        this.values[this.places.length + 1] = factor * im;
        this.places.push(row, col);
      }
      this.starts.push(this.places.length);
    }
  }

  /** out += Σ factors[k] · A_k. */
  addCombination(memory: Float64Array, factors: Float64Array, first: number, out: number): void {
    const { starts, places, values, stride, width } = this;
    for (let k = 0, e = 0; k < this.count; k++) {
      const factor = factors[first + k];
      for (; e < starts[k + 1]; e += 2) {
        const at = out + places[e] * stride + places[e + 1] * width;
        const mirror = out + places[e + 1] * stride + places[e] * width;
        memory[at] += factor * values[e];
        memory[mirror] += factor * values[e];
        if (width === 1) continue;
        memory[at + 1] += factor * values[e + 1];
        memory[mirror + 1] -= factor * values[e + 1];
      }
    }
  }

  /** out[first + k] = Re Tr(A_k · matrix). */
  pair(memory: Float64Array, matrix: number, out: Float64Array, first: number): void {
    const { starts, places, values, stride, width } = this;
    for (let k = 0, e = 0; k < this.count; k++) {
      let sum = 0;
      for (; e < starts[k + 1]; e += 2) {
        const at = matrix + places[e] * stride + places[e + 1] * width;
        const mirror = matrix + places[e + 1] * stride + places[e] * width;
        sum += values[e] * (memory[at] + memory[mirror]);
        if (width === 2) sum += values[e + 1] * (memory[at + 1] - memory[mirror + 1]);
      }
      out[first + k] = sum;
    }
  }

  /** Adds Re Tr(A_i X A_j W), for Hermitian X and W, to entry (indices[i], indices[j]) of a lower triangle of side m. */
  addSchur(memory: Float64Array, x: number, w: number, indices: readonly number[], out: Float64Array, m: number): void {
    const { starts, places, values, stride, width } = this;
    for (let i = 0; i < this.count; i++) {
      for (let e = starts[i]; e < starts[i + 1]; e += 2) {
        const xRow = x + places[e] * stride;
        const xCol = x + places[e + 1] * stride;
        const shift = w - x;
        const uRe = values[e];
        const uIm = values[e + 1];
        for (let j = 0, f = 0; j <= i; j++) {
          let sum = 0;
          for (; f < starts[j + 1]; f += 2) {
            const r = places[f] * width;
            const c = places[f + 1] * width;
            const a = xCol + r;
            const b = xRow + shift + c;
            const p = xRow + c;
            const q = xCol + shift + r;
            const g = xCol + c;
            const h = xRow + shift + r;
            const s = xRow + r;
            const t = xCol + shift + c;
            let sameRe = memory[a] * memory[b] + memory[p] * memory[q];
            let crossRe = memory[g] * memory[h] + memory[s] * memory[t];
            const vRe = values[f];
            if (width === 1) {
              sum += uRe * vRe * (sameRe + crossRe);
              continue;
            }
            const vIm = values[f + 1];
            sameRe += memory[a + 1] * memory[b + 1] + memory[p + 1] * memory[q + 1];
            crossRe += memory[g + 1] * memory[h + 1] + memory[s + 1] * memory[t + 1];
            sum += (uRe * vRe - uIm * vIm) * sameRe + (uRe * vRe + uIm * vIm) * crossRe;
            if (uIm === 0 && vIm === 0) continue;
            const sameIm =
              memory[a + 1] * memory[b] -
              memory[a] * memory[b + 1] +
              memory[p] * memory[q + 1] -
              memory[p + 1] * memory[q];
            const crossIm =
              memory[g + 1] * memory[h] -
              memory[g] * memory[h + 1] +
              memory[s] * memory[t + 1] -
              memory[s + 1] * memory[t];
            sum -= (uRe * vIm + uIm * vRe) * sameIm + (uIm * vRe - uRe * vIm) * crossIm;
          }
          out[indices[i] > indices[j] ? indices[i] * m + indices[j] : indices[j] * m + indices[i]] += sum;
        }
      }
    }
  }
}

const bases = new Map<number, Entries>();

/** `hermitianBasis` in this form. Its `pair` and `addCombination` then pack and unpack a matrix. */
export function packingBasis(size: number, width: number): Entries {
  const key = 2 * size + width;
  if (!bases.has(key)) {
    const basis = hermitianBasis(size, width === 1).map((matrix) => ({ matrix, factor: 1 }));
    bases.set(key, new Entries(basis, size, width));
  }
  return bases.get(key)!;
}

/** Writes the coordinates of factor · matrix in `packingBasis` into zeros. */
export function packSparse(
  matrix: SparseHermitian,
  factor: number,
  size: number,
  width: number,
  out: Float64Array,
  first: number,
): void {
  for (const { row, col, re, im } of matrix) {
    const diagonal = first + row + (width * row * (2 * size - row - 1)) / 2;
    const at = diagonal + 1 + width * (col - row - 1);
    if (row === col) out[diagonal] += factor * re;
    else out[at] += Math.SQRT2 * factor * re;
    if (row !== col && width === 2) out[at + 1] += Math.SQRT2 * factor * im;
  }
}
