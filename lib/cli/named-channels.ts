import type { Channel } from "../channels/channel.js";
import {
  amplitudeDamping,
  dephasing,
  depolarizing,
  identityChannel,
  pauliChannel,
  randomChannel,
  rotation,
} from "../channels/named.js";
import type { Dims } from "./flags.js";
import { parseNumber } from "./numbers.js";

interface Family {
  /** What follows the colon, as the help shows it. */
  readonly parameters: readonly string[];
  /** Whether it exists in every dimension, and so takes that of the rest of the problem. */
  readonly adapts?: boolean;
  readonly make: (values: number[], dims: Required<Dims>) => Channel;
}

const FAMILIES = new Map<string, Family>([
  ["identity", { parameters: [], adapts: true, make: (_, { inputDim }) => identityChannel(inputDim) }],
  ["amplitude-damping", { parameters: ["P"], make: ([p]) => amplitudeDamping(p) }],
  ["depolarizing", { parameters: ["P"], adapts: true, make: ([p], { inputDim }) => depolarizing(p, inputDim) }],
  ["dephasing", { parameters: ["P"], make: ([p]) => dephasing(p) }],
  ["rotation", { parameters: ["ANGLE"], make: ([angle]) => rotation(angle) }],
  ["pauli", { parameters: ["PI", "PX", "PY", "PZ"], make: (probabilities) => pauliChannel(probabilities) }],
  ["random", { parameters: ["SEED"], adapts: true, make: ([seed], dims) => randomChannel({ seed, ...dims }) }],
]);

export const NAMED_CHANNELS: string = [...FAMILIES.keys()].map(usage).join(", ");

/** A channel written as name:parameter. */
export interface NamedChannel {
  readonly name: string;
  readonly parameter?: string;
  readonly family: Family;
}

/** Undefined if the text does not start with a channel's name. */
export function parseNamed(text: string): NamedChannel | undefined {
  const [, name, parameter] = /^([^:]*)(?::(.*))?$/s.exec(text)!;
  const family = FAMILIES.get(name);
  return family && { name, parameter, family };
}

/** The dimensions that a name of any dimension takes: those given, equal if only one is, and otherwise a qubit's. */
export function namedDims(dims: Dims): Required<Dims> {
  const { inputDim = dims.outputDim ?? 2, outputDim = inputDim } = dims;
  return { inputDim, outputDim };
}

export function makeNamed({ name, parameter, family }: NamedChannel, dims: Required<Dims>): Channel {
  const expected = family.parameters.length;
  if ((parameter === undefined) !== (expected === 0)) throw new RangeError(`Write the channel as ${usage(name)}.`);
  // A list's length is its channel's to check: it depends on the dimension.
  const texts = expected > 1 ? parameter!.split(",") : [parameter ?? []].flat();
  return family.make(texts.map(parseNumber), dims);
}

function usage(name: string): string {
  const { parameters } = FAMILIES.get(name)!;
  return parameters.length > 0 ? `${name}:${parameters.join(",")}` : name;
}
