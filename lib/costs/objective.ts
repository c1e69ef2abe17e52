import { hermitianPart } from "../linalg/checks.js";
import type { Matrix } from "../linalg/matrix.js";
import type { SubspaceMap } from "../processors/subspace-map.js";
import type { Symmetry } from "../processors/symmetry.js";

/** The true number lies between `lower` and `value`. */
export interface Bounds {
  readonly value: number;
  readonly lower: number;
}

/** Named matrices from which a bound can be recomputed. Any matrices of the right shapes give a true bound. */
export type Witness = Readonly<Record<string, Matrix>>;

/** The programs on a few subspaces: one positive matrix for each map, with traces that sum to 1. */
export interface Restriction {
  readonly maps: readonly SubspaceMap[];
  readonly symmetry: Symmetry;
  /** If set, Λ(π) is not trace preserving of itself, and must be held to Tr_output Λ(π) = 1/marginalDim. */
  readonly marginalDim?: number;
}

export interface RestrictedOptimum {
  readonly states: readonly Matrix[];
  /** For `minorant`. With a `marginalDim` it includes that constraint's multiplier, `marginal`. */
  readonly dual: Witness;
  /** For `upperBound`. */
  readonly primal?: Witness;
}

/** Every χ with Tr(observable · χ) ≤ top costs at least `bound(top)`. */
export interface Minorant {
  readonly observable: Matrix;
  bound(top: number): number;
}

/** A cost with its target fixed: a convex function of the simulated Choi matrix χ. */
export interface Objective {
  evaluate(choi: Matrix, tolerance: number): Bounds;
  /** A subgradient with respect to χ. Λ* of it is the subgradient with respect to the program. */
  gradient(choi: Matrix): Matrix;
  solve(restriction: Restriction, accuracy: number): RestrictedOptimum;
  minorant(dual: Witness): Minorant;
  /** Where `evaluate` would itself have to optimise: the cost of χ from above, read off a witness. */
  upperBound?(choi: Matrix, primal: Witness): number;
}

/**
 * Stands in a witness where the best choice is infinite. Any number keeps the bound true; this one balances the
 * loss from being finite against the rounding that it brings.
 */
export const LARGE_MULTIPLIER = 3e7;

export function exactly(value: number): Bounds {
  return { value, lower: value };
}

/** value − lower, which is 0 when both are infinite. */
export function gapOf({ value, lower }: Bounds): number {
  return value === lower ? 0 : value - lower;
}

export function witnessMatrix(witness: Witness, name: string, rows: number, cols?: number): Matrix {
  const matrix: Matrix | undefined = witness[name];
  if (matrix?.rows === rows && (cols === undefined || matrix.cols === cols)) return matrix;
  throw new RangeError(
    `The witness needs a matrix "${name}" of ${rows} rows${cols === undefined ? "" : ` and ${cols} columns`}.`,
  );
}

/** The Hermitian part of a square witness matrix. */
export function hermitianWitness(witness: Witness, name: string, size: number): Matrix {
  return hermitianPart(witnessMatrix(witness, name, size, size));
}
