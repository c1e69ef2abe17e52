// The paper's definitions, written out with dense matrices and no regard for speed.
import { Matrix, expi, matrixFunction, partialTrace } from "../../lib/index.js";
import { applyKraus, basisVector, choiOf, embed, projector, range, sumOf } from "../helpers.js";

export function maximallyEntangled(dim) {
  return sumOf(range(dim).map((i) => basisVector(dim, i).kron(basisVector(dim, i)))).scale(1 / Math.sqrt(dim));
}

/** Bell measurement on the input and A, then the correction on B. */
export function teleportationChoi(program, dim) {
  const weyl = range(dim * dim).map((index) =>
    Matrix.from(
      range(dim).map((row) =>
        range(dim).map((col) => {
          const angle = (2 * Math.PI * col * (index % dim)) / dim;
          return row === (col + Math.floor(index / dim)) % dim ? { re: Math.cos(angle), im: Math.sin(angle) } : 0;
        }),
      ),
    ),
  );
  const operators = weyl.map((u) => u.kron(Matrix.identity(dim)).mul(maximallyEntangled(dim)).adjoint().kron(u));
  return choiOf((input) => applyKraus(operators, input.kron(program)), dim);
}

/** On A₁…A_N C. */
export function portBasedPovm(ports, dim) {
  const dims = new Array(ports + 1).fill(dim);
  const signals = range(ports).map((i) => embed(projector(maximallyEntangled(dim)), [i, ports], dims));
  const root = matrixFunction(sumOf(signals), (x) => (x > 1e-9 ? x ** -0.5 : 0));
  const tilde = signals.map((signal) => root.mul(signal).mul(root));
  return tilde.map((element) => element.add(Matrix.identity(element.rows).sub(sumOf(tilde)), 1 / ports));
}

/** The program is on A₁…A_N B₁…B_N, and the input C comes last. */
export function portBasedChoi(program, ports, dim) {
  const dims = new Array(2 * ports + 1).fill(dim);
  const povm = portBasedPovm(ports, dim).map((element) => embed(element, [...range(ports), 2 * ports], dims));
  const allBut = (kept) => range(dims.length).filter((factor) => factor !== kept);
  return choiOf(
    (input) => sumOf(povm.map((element, i) => partialTrace(element.mul(program.kron(input)), dims, allBut(ports + i)))),
    dim,
  );
}

/** `layers[j][v]` is the Hamiltonian on A ⊗ R₀ for register j + 1 in state |v⟩. */
export function circuitChoi(program, layers, inputDim) {
  const values = layers[0].length;
  const dims = [inputDim, layers[0][0].rows / inputDim, ...layers.map(() => values)];
  const gates = layers.map((hamiltonians, j) => {
    const conditional = sumOf(hamiltonians.map((h, v) => h.kron(projector(basisVector(values, v)))));
    return embed(expi(conditional), [0, 1, j + 2], dims);
  });
  const unitary = gates.reduce((sofar, gate) => gate.mul(sofar));
  return choiOf(
    (input) => partialTrace(applyKraus([unitary], input.kron(program)), dims, range(dims.length).slice(1)),
    inputDim,
  );
}
