import { checkInteger, quote, squareMatrix } from "../linalg/checks.js";
import { INSPECT, shape, type Matrix, type MatrixLike } from "../linalg/matrix.js";
import { choiToKraus, choiToPauliTransfer, choiToSuperoperator } from "./representations.js";
import { reshape } from "../linalg/tensor.js";

/** The largest input dimension × output dimension of a channel: five qubits. */
export const LARGEST_CHOI_DIM = 1024;

/** A completely positive, trace-preserving map. Make one with `channelFromKraus`, `channelFromChoi` or by name. */
export class Channel {
  readonly name: string;
  readonly inputDim: number;
  readonly outputDim: number;
  /** The Choi matrix, on input ⊗ output, with trace 1. */
  readonly choi: Matrix;

  /** @internal */
  constructor(choi: Matrix, inputDim: number, name: string) {
    this.name = name;
    this.inputDim = inputDim;
    this.outputDim = choi.rows / inputDim;
    this.choi = choi;
  }

  /** The output for a state, or for any other matrix on the input space. */
  apply(input: MatrixLike): Matrix {
    const matrix = squareMatrix(input, "The input");
    if (matrix.rows !== this.inputDim) {
      throw new RangeError(`The channel takes inputs of dimension ${this.inputDim}; got a ${shape(matrix)} matrix.`);
    }
    const stacked = this.superoperator().mul(reshape(matrix.transpose(), this.inputDim ** 2));
    return reshape(stacked, this.outputDim).transpose();
  }

  /** The fewest Kraus operators, largest first. Each has `outputDim` rows and `inputDim` columns. */
  kraus(): Matrix[] {
    return choiToKraus(this.choi, this.inputDim);
  }

  /** The matrix that acts on column-stacked inputs, Σ K* ⊗ K. */
  superoperator(): Matrix {
    return choiToSuperoperator(this.choi, this.inputDim);
  }

  /** R_ij = Tr[P_i E(P_j)] / √(d d′), over Pauli strings in the order I, X, Y, Z. For qubits only. */
  pauliTransfer(): Matrix {
    return choiToPauliTransfer(this.choi, this.inputDim);
  }

  toString(): string {
    return `Channel ${this.name}, dimension ${this.inputDim} → ${this.outputDim}\nChoi ${this.choi}`;
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }
}

export function checkChannel(name: string, value: unknown): Channel {
  if (value instanceof Channel) return value;
  const advice =
    (value as { channel?: unknown } | undefined)?.channel instanceof Channel
      ? "Pass its .channel."
      : "Wrap matrices in channelFromKraus, channelFromChoi or unitaryChannel.";
  throw new TypeError(`${name} must be a Channel; got ${quote(value)}. ${advice}`);
}

export function checkChannelSize(inputDim: number, outputDim: number): void {
  const size = checkInteger("The input dimension", inputDim, 1) * checkInteger("The output dimension", outputDim, 1);
  if (size <= LARGEST_CHOI_DIM) return;
  throw new RangeError(
    `A channel from dimension ${inputDim} to ${outputDim} has a Choi matrix of side ${size}, past the limit of ${LARGEST_CHOI_DIM}.`,
  );
}
