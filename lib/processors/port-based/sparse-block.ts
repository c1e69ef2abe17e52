import type { HermitianOperator } from "../../linalg/lanczos.js";
import { Matrix } from "../../linalg/matrix.js";
import type { SparseMatrix } from "../../linalg/sparse.js";
import type { Block } from "../block.js";
import { SubspaceMap } from "../subspace-map.js";

/** Contributes z M + z* Mᵀ to Λ*(Y), where z = Σ weight · Y[row, col] over its `frame`. */
export interface SparseTerm {
  readonly frame: readonly { readonly row: number; readonly col: number; readonly weight: number }[];
  readonly matrix: SparseMatrix;
}

export interface SparseBlockSource {
  readonly label: string;
  readonly size: number;
  readonly copies: number;
  readonly choiDim: number;
  readonly buildTerms: () => SparseTerm[];
  readonly toStoredBasis?: (vectors: Matrix) => Matrix;
  readonly fromStoredBasis?: (vectors: Matrix) => Matrix;
}

/** Terms with fewer entries than this are kept, since all of them together take little memory. */
const ENTRIES_WORTH_RELEASING = 5000;

/** A block whose Λ* is a sum of real sparse terms, built when first needed. */
export class SparseBlock implements Block {
  readonly label: string;
  readonly size: number;
  readonly copies: number;
  readonly toStoredBasis?: (vectors: Matrix) => Matrix;
  readonly fromStoredBasis?: (vectors: Matrix) => Matrix;
  private readonly source: SparseBlockSource;
  private built?: SparseTerm[];

  constructor(source: SparseBlockSource) {
    this.label = source.label;
    this.size = source.size;
    this.copies = source.copies;
    this.toStoredBasis = source.toStoredBasis;
    this.fromStoredBasis = source.fromStoredBasis;
    this.source = source;
  }

  private get terms(): SparseTerm[] {
    return (this.built ??= this.source.buildTerms());
  }

  release(): void {
    const entries = this.built?.reduce((sum, { matrix }) => sum + matrix.values.length, 0) ?? 0;
    if (entries > ENTRIES_WORTH_RELEASING) this.built = undefined;
  }

  apply(state: Matrix): Matrix {
    const { size } = this;
    const choi = new Matrix(this.source.choiDim);
    for (const { frame, matrix } of this.terms) {
      const { starts, columns, values } = matrix;
      let re = 0;
      let im = 0;
      for (let i = 0; i < size; i++) {
        for (let at = starts[i]; at < starts[i + 1]; at++) {
          re += values[at] * state.re[i * size + columns[at]];
          im += values[at] * state.im[i * size + columns[at]];
        }
      }
      for (const { row, col, weight } of frame) addMirrored(choi, row, col, weight * re, weight * im);
    }
    return choi;
  }

  adjoint(y: Matrix): Matrix {
    const dense = new Matrix(this.size);
    for (const { matrix, re, im } of this.weighted(y)) {
      const { starts, columns, values } = matrix;
      for (let i = 0; i < this.size; i++) {
        for (let at = starts[i]; at < starts[i + 1]; at++)
          addMirrored(dense, i, columns[at], re * values[at], im * values[at]);
      }
    }
    return dense;
  }

  operator(y: Matrix): HermitianOperator {
    const terms = this.weighted(y);
    const real = terms.every(({ im }) => im === 0);
    const addTerm = real ? addRealProduct : addComplexProduct;
    return {
      size: this.size,
      real,
      addProduct(x, out) {
        for (const term of terms) addTerm(term, x, out);
      },
    };
  }

  restrict(vectors: Matrix): SubspaceMap {
    const { choiDim } = this.source;
    const k = vectors.cols;
    const table = new Matrix(choiDim * choiDim, k * k);
    const overlaps = new Matrix(k);
    for (const { frame, matrix } of this.terms) {
      compress(matrix, vectors, overlaps);
      for (const { row, col, weight } of frame) {
        const [direct, mirror] = [(row * choiDim + col) * k * k, (col * choiDim + row) * k * k];
        for (let a = 0; a < k; a++) {
          for (let b = 0; b < k; b++) {
            table.re[direct + a * k + b] += weight * overlaps.re[a * k + b];
            table.im[direct + a * k + b] += weight * overlaps.im[a * k + b];
            table.re[mirror + b * k + a] += weight * overlaps.re[a * k + b];
            table.im[mirror + b * k + a] -= weight * overlaps.im[a * k + b];
          }
        }
      }
    }
    return new SubspaceMap(table);
  }

  private weighted(y: Matrix): WeightedTerm[] {
    const weighted: WeightedTerm[] = [];
    for (const { frame, matrix } of this.terms) {
      let re = 0;
      let im = 0;
      for (const { row, col, weight } of frame) {
        re += weight * y.re[row * y.cols + col];
        if (row !== col) im += weight * y.im[row * y.cols + col];
      }
      if (re !== 0 || im !== 0) weighted.push({ matrix, re, im });
    }
    return weighted;
  }
}

interface WeightedTerm {
  readonly matrix: SparseMatrix;
  readonly re: number;
  readonly im: number;
}

function addMirrored(matrix: Matrix, row: number, col: number, re: number, im: number): void {
  matrix.re[row * matrix.cols + col] += re;
  matrix.im[row * matrix.cols + col] += im;
  matrix.re[col * matrix.cols + row] += re;
  matrix.im[col * matrix.cols + row] -= im;
}

function addRealProduct({ matrix, re }: WeightedTerm, x: Float64Array, out: Float64Array): void {
  const { size, starts, columns, values } = matrix;
  for (let i = 0, at = 0; i < size; i++) {
    const own = re * x[i];
    let sum = 0;
    for (const end = starts[i + 1]; at < end; at++) {
      const j = columns[at];
      const value = values[at];
      sum += value * x[j];
      out[j] += value * own;
    }
    out[i] += re * sum;
  }
}

function addComplexProduct({ matrix, re, im }: WeightedTerm, x: Float64Array, out: Float64Array): void {
  const { size, starts, columns, values } = matrix;
  for (let i = 0, at = 0; i < size; i++) {
    const ownRe = re * x[i] + im * x[size + i];
    const ownIm = re * x[size + i] - im * x[i];
    let sumRe = 0;
    let sumIm = 0;
    for (const end = starts[i + 1]; at < end; at++) {
      const j = columns[at];
      const value = values[at];
      sumRe += value * x[j];
      sumIm += value * x[size + j];
      out[j] += value * ownRe;
      out[size + j] += value * ownIm;
    }
    out[i] += re * sumRe - im * sumIm;
    out[size + i] += re * sumIm + im * sumRe;
  }
}

/** out = V† M V. */
function compress({ size, starts, columns, values }: SparseMatrix, vectors: Matrix, out: Matrix): void {
  const { re, im, cols: k } = vectors;
  out.re.fill(0);
  out.im.fill(0);
  for (let i = 0; i < size; i++) {
    for (let b = 0; b < k; b++) {
      let x = 0;
      let y = 0;
      for (let at = starts[i]; at < starts[i + 1]; at++) {
        x += values[at] * re[columns[at] * k + b];
        y += values[at] * im[columns[at] * k + b];
      }
      if (x === 0 && y === 0) continue;
      for (let a = 0; a < k; a++) {
        out.re[a * k + b] += re[i * k + a] * x + im[i * k + a] * y;
        out.im[a * k + b] += re[i * k + a] * y - im[i * k + a] * x;
      }
    }
  }
}
