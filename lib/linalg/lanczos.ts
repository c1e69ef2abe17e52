import { floats } from "./allocate.js";
import { Matrix } from "./matrix.js";
import { Random } from "./random.js";
import { addScaled, dot, rescale } from "./real.js";
import { topOfTridiagonal } from "./tridiagonal.js";

/** A Hermitian matrix known by its action. A vector is its real parts followed, unless `real`, by its imaginary parts. */
export interface HermitianOperator {
  readonly size: number;
  readonly real: boolean;
  /** out += H x. */
  addProduct(x: Float64Array, out: Float64Array): void;
}

export interface LanczosOptions {
  /** The search may stop once every eigenvalue is known to lie below this. */
  readonly bar: number;
  /** The residual at which a given Ritz value is good enough. */
  readonly residual: (value: number) => number;
}

export interface TopEigenpair {
  readonly value: number;
  /** The Ritz value plus its residual. */
  readonly bound: number;
  readonly vector: Matrix;
}

const MOST_STEPS = 800;
/** An eigenvector is overlooked only if the random start has less than this share of its typical overlap with it. */
const OVERLOOKED_OVERLAP = 1e-8;

/** The largest eigenvalue and its eigenvector, or undefined if it lies below `options.bar`. */
export function lanczos(operator: HermitianOperator, options: LanczosOptions): TopEigenpair | undefined {
  const basis = [startVector(operator)];
  const diagonal: number[] = [];
  const off: number[] = [];
  // The Lanczos polynomial p at the bar. As |p(H) start| = 1, the start overlaps higher eigenvectors by at most 1/p.
  let [previous, growth] = [0, Number.isFinite(options.bar) ? 1 : 0];
  let [floor, ceiling] = [-Infinity, 0];
  for (let step = 0; ; step++) {
    const next = floats(basis[0].length);
    const behind = step > 0 ? off[step - 1] : 0;
    if (step > 0) addScaled(next, -behind, basis[step - 1]);
    operator.addProduct(basis[step], next);
    diagonal.push(dot(next, basis[step]));
    addScaled(next, -diagonal[step], basis[step]);
    const ahead = Math.sqrt(dot(next, next));
    floor = Math.max(floor, diagonal[step]);
    ceiling = Math.max(ceiling, Math.abs(diagonal[step]) + behind + ahead);

    // The polynomial turns negative once a Ritz value passes the bar, and is of no more use.
    if (growth > 0)
      [previous, growth] = [growth, ((options.bar - diagonal[step]) * growth - behind * previous) / ahead];
    if (growth * OVERLOOKED_OVERLAP > Math.sqrt(operator.size)) return undefined;

    const exhausted = ahead <= 1e-14 * ceiling || step === MOST_STEPS;
    if (exhausted || (step % 4 === 3 && !(growth > 0 && step < operator.size))) {
      const top = topOfTridiagonal(diagonal, off, floor, ceiling);
      floor = top.value;
      const wanted = Math.max(options.residual(top.value), 1e-14 * ceiling);
      if (exhausted || ahead * top.vector[step] <= wanted) return ritzPair(operator, basis, top.vector);
    }
    off.push(ahead);
    rescale(next, 1 / ahead);
    basis.push(next);
  }
}

/** Random, since a start from an earlier eigenvector stays inside any symmetry sector that the operator has. */
function startVector({ size, real }: HermitianOperator): Float64Array {
  const start = floats(real ? size : 2 * size);
  const random = new Random(size);
  for (let i = 0; i < start.length; i++) start[i] = random.uniform() - 0.5;
  rescale(start, 1 / Math.sqrt(dot(start, start)));
  return start;
}

/** The basis is not reorthogonalised, so the value and the residual are measured afresh on the vector itself. */
function ritzPair(operator: HermitianOperator, basis: Float64Array[], coefficients: number[]): TopEigenpair {
  const x = floats(basis[0].length);
  coefficients.forEach((coefficient, k) => addScaled(x, coefficient, basis[k]));
  rescale(x, 1 / Math.sqrt(dot(x, x)));
  const residual = floats(x.length);
  operator.addProduct(x, residual);
  const value = dot(x, residual);
  addScaled(residual, -value, x);
  const vector = new Matrix(operator.size, 1);
  vector.re.set(x.subarray(0, operator.size));
  vector.im.set(x.subarray(operator.size));
  return { value, bound: value + Math.sqrt(dot(residual, residual)), vector };
}
