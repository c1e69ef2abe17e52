import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { Matrix, partialTrace, randomState, randomUnitary } from "../../lib/index.js";
import { orthonormalize, joinColumns } from "../../lib/linalg/columns.js";
import { invert } from "../../lib/linalg/inverse.js";
import { choleskyFactor, choleskySolve } from "../../lib/linalg/real.js";
import { expectClose, expectNear, randomMatrix } from "../helpers.js";

describe("Matrix", () => {
  const i = { re: 0, im: 1 };

  test("multiplies, transposes and conjugates complex entries", () => {
    const a = Matrix.from([[1, i, 2]]);
    expect(a.mul([[i], [i], [3]]).get(0, 0)).toEqual({ re: 5, im: 1 });
    expect(a.transpose().get(1, 0)).toEqual(i);
    expect(a.adjoint().get(1, 0)).toEqual({ re: 0, im: -1 });
    expectClose(a.conj(), a.adjoint().transpose());
    expectClose(a.kron([[1, i]]), [[1, i, i, -1, 2, { re: 0, im: 2 }]]);
  });

  test("prints its entries, and only its shape when large", () => {
    expect(inspect(Matrix.from([[0.5, i]]))).toMatch(/1×2\n\s+0\.5\s+1i/);
    expect(inspect(new Matrix(100))).toBe("Matrix 100×100");
  });

  test.each([
    [[[1, 2], [3]], /ragged.*row 1 has 1/],
    [[[1, NaN]], /NaN or infinite entry at row 0, column 1/],
    [[["1"]], /neither a number nor \{re, im\}/],
    [[1, 2], /array of rows/],
    [null, /array of rows/],
  ])("refuses %j", (entries, message) => {
    expect(() => Matrix.from(entries)).toThrow(message);
  });

  test("names both shapes when they do not fit", () => {
    expect(() => new Matrix(2, 3).mul(new Matrix(2))).toThrow(/2×3 by a 2×2/);
    expect(() => new Matrix(2).add(new Matrix(3))).toThrow(/2×2 and 3×3/);
  });
});

test("the partial trace of a product keeps the chosen factors in order", () => {
  const [a, b, c] = [2, 3, 2].map((dim, seed) => randomState(dim, { seed }));
  const product = a.kron(b).kron(c);
  expectClose(partialTrace(product, [2, 3, 2], [1]), a.kron(c));
  expectClose(partialTrace(product, [2, 3, 2], [0, 2]), b);
  expect(() => partialTrace(product, [2, 2], [0])).toThrow(/multiply to 4.*12×12/);
  expect(() => partialTrace(product, [2, 6], [2])).toThrow(/no factor 2/);
});

test("random unitaries are unitary and follow their seed", () => {
  const unitary = randomUnitary(5, { seed: 1 });
  expectClose(unitary.adjoint().mul(unitary), Matrix.identity(5));
  expect(randomUnitary(5, { seed: 1 })).toEqual(unitary);
  expect(randomUnitary(5, { seed: 2 }).sub(unitary).norm()).toBeGreaterThan(1);
});

test("orthonormalize drops dependent columns and keeps nearly dependent ones orthogonal", () => {
  const [a, b] = [randomMatrix(6, 1, 1), randomMatrix(6, 1, 2)];
  const basis = orthonormalize(joinColumns([a, a.scale(0, 2), a.add(b, 1e-9)]));
  expectClose(basis.adjoint().mul(basis), Matrix.identity(2));
});

test("invert pivots past a zero corner and reports the determinant", () => {
  const matrix = randomMatrix(5, 5, 3);
  matrix.re[0] = matrix.im[0] = 0;
  expectClose(invert(matrix).inverse.mul(matrix), Matrix.identity(5));
  expectNear(invert(randomUnitary(3, { seed: 1 }).scale(2)).logDeterminant, Math.log(8));
  expect(invert(new Matrix(2)).logDeterminant).toBe(-Infinity);
});

test.each([1, 3, 4, 11])("Cholesky solves a system of size %i", (n) => {
  const root = randomMatrix(n, 2 * n, n);
  root.im.fill(0);
  const matrix = root.mul(root.transpose());
  const x = matrix.mul(root.column(0)).re;
  choleskyFactor(matrix.re, n);
  choleskySolve(matrix.re, x);
  x.forEach((value, k) => expectNear(value, root.get(k, 0).re, 1e-10));
});
