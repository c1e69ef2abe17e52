import { permuteAxes } from "../linalg/tensor.js";
import { Channel, checkChannel, checkChannelSize } from "./channel.js";
import { superoperatorToChoi } from "./representations.js";

/** outer ∘ inner: the channel `inner` acts first. */
export function compose(outer: Channel, inner: Channel): Channel {
  if (checkChannel("The outer channel", outer).inputDim !== checkChannel("The inner channel", inner).outputDim) {
    throw new RangeError(
      `Cannot compose: the inner channel outputs dimension ${inner.outputDim}, and the outer takes ${outer.inputDim}.`,
    );
  }
  checkChannelSize(inner.inputDim, outer.outputDim);
  const choi = superoperatorToChoi(outer.superoperator().mul(inner.superoperator()));
  return new Channel(choi, inner.inputDim, `${outer.name} ∘ ${inner.name}`);
}

/** a ⊗ b: the two channels side by side. */
export function tensor(a: Channel, b: Channel): Channel {
  const inputDim = checkChannel("The first channel", a).inputDim * checkChannel("The second channel", b).inputDim;
  checkChannelSize(inputDim, a.outputDim * b.outputDim);
  const dims = [a.inputDim, a.outputDim, b.inputDim, b.outputDim];
  const product = a.choi.kron(b.choi);
  const choi = permuteAxes(product, [...dims, ...dims], [0, 2, 1, 3, 4, 6, 5, 7], product.rows);
  return new Channel(choi, inputDim, `${a.name} ⊗ ${b.name}`);
}
