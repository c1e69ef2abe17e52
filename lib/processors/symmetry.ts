import { hermitianBasis, type SparseHermitian } from "../linalg/hermitian-basis.js";
import type { Matrix } from "../linalg/matrix.js";

/**
 * Symmetries shared by a processor and a target. Averaging over them raises no cost, so the search can keep to
 * symmetric programs and symmetric observables Y, which are fewer and fall into smaller blocks.
 */
export interface Symmetry {
  /** Complex conjugation. */
  readonly real: boolean;
  /** Conjugation of the channel by diagonal unitaries, as for damping, dephasing and depolarizing. */
  readonly phases: boolean;
}

export const NO_SYMMETRY: Symmetry = { real: false, phases: false };

const NEGLIGIBLE_ENTRY = 1e-15;

/** Whether the entry |ab⟩⟨a′b′| of a d²×d² Choi matrix survives the average over diagonal unitaries. */
export function conservesCharge(row: number, col: number, dim: number): boolean {
  return row === col || (row % (dim + 1) === 0 && col % (dim + 1) === 0);
}

/** Those of the offered symmetries that this Choi matrix has. */
export function sharedSymmetry(offered: Symmetry, choi: Matrix): Symmetry {
  let { real, phases } = offered;
  const dim = Math.round(Math.sqrt(choi.rows));
  for (let row = 0, at = 0; row < choi.rows; row++) {
    for (let col = 0; col < choi.cols; col++, at++) {
      const complex = Math.abs(choi.im[at]) > NEGLIGIBLE_ENTRY;
      if (complex) real = false;
      if ((complex || Math.abs(choi.re[at]) > NEGLIGIBLE_ENTRY) && !conservesCharge(row, col, dim)) phases = false;
    }
  }
  return { real, phases };
}

/** The average of an observable over the symmetries. */
export function symmetrize(observable: Matrix, { real, phases }: Symmetry): Matrix {
  const averaged = observable.scale(1);
  if (real) averaged.im.fill(0);
  const dim = Math.round(Math.sqrt(observable.rows));
  for (let row = 0, at = 0; phases && row < observable.rows; row++) {
    for (let col = 0; col < observable.cols; col++, at++) {
      if (!conservesCharge(row, col, dim)) averaged.re[at] = averaged.im[at] = 0;
    }
  }
  return averaged;
}

/** An orthonormal basis of the symmetric observables. */
export function symmetricBasis(choiDim: number, { real, phases }: Symmetry): SparseHermitian[] {
  const dim = Math.round(Math.sqrt(choiDim));
  return hermitianBasis(choiDim, real, (row, col) => !phases || conservesCharge(row, col, dim));
}
