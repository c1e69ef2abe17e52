/**
 * Diagonalises a real symmetric tridiagonal matrix of norm about 1 in place, by QL with implicit shifts.
 * `off[i]` couples i and i + 1. The rotations are applied to the rows of `rows` when it is given.
 */
export function diagonalizeTridiagonal(
  n: number,
  diagonal: Float64Array,
  off: Float64Array,
  rows?: Float64Array,
): void {
  off[n - 1] = 0;
  for (let first = 0; first < n; first++) {
    for (let sweeps = 0; ; sweeps++) {
      let last = first;
      while (Math.abs(off[last]) > 1e-16 * (Math.abs(diagonal[last]) + Math.abs(diagonal[last + 1])) + 1e-18) last++;
      if (last === first) break;
      if (sweeps === 100) throw new Error("The eigenvalue iteration did not converge.");
      sweep(n, first, last, diagonal, off, rows);
    }
  }
}

function sweep(n: number, first: number, last: number, d: Float64Array, e: Float64Array, rows?: Float64Array): void {
  const slope = (d[first + 1] - d[first]) / (2 * e[first]);
  const shift = d[first] - e[first] / (slope + (slope < 0 ? -1 : 1) * Math.sqrt(slope * slope + 1));
  let pivot = d[last] - shift;
  let sin = 1;
  let cos = 1;
  let moved = 0;
  for (let i = last - 1; i >= first; i--) {
    const bulge = sin * e[i];
    const coupling = cos * e[i];
    const radius = Math.sqrt(bulge * bulge + pivot * pivot);
    e[i + 1] = radius;
    if (radius === 0) {
      d[i + 1] -= moved;
      e[last] = 0;
      return;
    }
    sin = bulge / radius;
    cos = pivot / radius;
    const below = d[i + 1] - moved;
    const mixed = (d[i] - below) * sin + 2 * cos * coupling;
    moved = sin * mixed;
    d[i + 1] = below + moved;
    pivot = cos * mixed - coupling;
    if (rows === undefined) continue;
    for (let at = i * n, end = at + n; at < end; at++) {
      const upper = rows[at];
      const lower = rows[at + n];
      rows[at + n] = sin * upper + cos * lower;
      rows[at] = cos * upper - sin * lower;
    }
  }
  d[first] -= moved;
  e[first] = pivot;
  e[last] = 0;
}

/** The largest eigenvalue of a tridiagonal matrix, known to lie in [floor, ceiling], and its unit eigenvector. */
export function topOfTridiagonal(
  diagonal: number[],
  off: number[],
  floor: number,
  ceiling: number,
): { value: number; vector: number[] } {
  const n = diagonal.length;
  const pivots = new Array<number>(n).fill(0);
  const isAbove = (x: number): boolean => {
    for (let i = 0; i < n; i++) {
      pivots[i] = x - diagonal[i] - (i > 0 ? (off[i - 1] * off[i - 1]) / pivots[i - 1] : 0);
      if (!(pivots[i] > 0)) return false;
    }
    return true;
  };
  const resolution = 1e-15 * ceiling + 1e-100;
  let [low, high] = [floor, ceiling + resolution];
  while (high - low > resolution) {
    const middle = (low + high) / 2;
    if (isAbove(middle)) high = middle;
    else low = middle;
  }
  isAbove(high + resolution);
  // Inverse iteration. The off-diagonal is positive, so the eigenvector is too, and nothing cancels.
  const vector = new Array<number>(n).fill(1);
  for (let pass = 0; pass < 2; pass++) {
    for (let i = 1; i < n; i++) vector[i] += (off[i - 1] / pivots[i - 1]) * vector[i - 1];
    let square = 0;
    for (let i = n - 1; i >= 0; i--) {
      vector[i] = (vector[i] + (i < n - 1 ? off[i] * vector[i + 1] : 0)) / pivots[i];
      square += vector[i] * vector[i];
    }
    for (let i = 0; i < n; i++) vector[i] /= Math.sqrt(square);
  }
  return { value: low, vector };
}
