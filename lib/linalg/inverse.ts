import { Matrix } from "./matrix.js";

/** The inverse and log |det|, by Gauss–Jordan elimination with row pivoting. A singular matrix gives −Infinity. */
export function invert(matrix: Matrix): { inverse: Matrix; logDeterminant: number } {
  const n = matrix.rows;
  const work = matrix.scale(1);
  const inverse = Matrix.identity(n);
  const size = (at: number): number => work.re[at] * work.re[at] + work.im[at] * work.im[at];
  let logDeterminant = 0;
  for (let col = 0; col < n; col++) {
    let pivot = col;
    for (let row = col + 1; row < n; row++) if (size(row * n + col) > size(pivot * n + col)) pivot = row;
    if (!(size(pivot * n + col) > 0)) return { inverse, logDeterminant: -Infinity };
    const addRow = (to: number, from: number, re: number, im: number, keep: number): void => {
      combineRows(work, to, from, re, im, keep);
      combineRows(inverse, to, from, re, im, keep);
    };
    if (pivot !== col) {
      // Adding the pivot row in phase serves as well as swapping it in, and keeps the determinant.
      const agrees =
        work.re[pivot * n + col] * work.re[col * n + col] + work.im[pivot * n + col] * work.im[col * n + col];
      addRow(col, pivot, agrees < 0 ? -1 : 1, 0, 1);
    }
    const square = size(col * n + col);
    logDeterminant += Math.log(square) / 2;
    addRow(col, col, work.re[col * n + col] / square, -work.im[col * n + col] / square, 0);
    for (let row = 0; row < n; row++)
      if (row !== col) addRow(row, col, -work.re[row * n + col], -work.im[row * n + col], 1);
  }
  return { inverse, logDeterminant };
}

/** Row `to` ← keep · itself + (x + iy) · row `from`. */
function combineRows({ re, im, cols }: Matrix, to: number, from: number, x: number, y: number, keep: number): void {
  for (let k = 0; k < cols; k++) {
    const u = re[from * cols + k];
    const v = im[from * cols + k];
    re[to * cols + k] = keep * re[to * cols + k] + x * u - y * v;
    im[to * cols + k] = keep * im[to * cols + k] + x * v + y * u;
  }
}
