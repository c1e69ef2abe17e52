export type { Eigensystem } from "./linalg/eigen.js";
export { Matrix, type Complex, type MatrixLike } from "./linalg/matrix.js";
export { randomState, randomUnitary } from "./linalg/random.js";
export { eigh, expi, matrixFunction, schattenNorm } from "./linalg/spectral.js";
export { partialTrace } from "./linalg/tensor.js";

export type { Channel } from "./channels/channel.js";
export { compose, tensor } from "./channels/combine.js";
export {
  channelFromChoi,
  channelFromKraus,
  channelFromPauliTransfer,
  channelFromSuperoperator,
  unitaryChannel,
} from "./channels/from-matrices.js";
export { measurementChannel } from "./channels/measurement.js";
export {
  amplitudeDamping,
  dephasing,
  depolarizing,
  identityChannel,
  pauliChannel,
  randomChannel,
  rotation,
  type RandomChannelOptions,
} from "./channels/named.js";
export { pauli } from "./channels/pauli.js";
export { stinespring, type Dilation } from "./channels/stinespring.js";
