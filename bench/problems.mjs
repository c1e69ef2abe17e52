// The problems as plain data, so that both sides solve exactly the same ones.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  amplitudeDamping,
  compose,
  depolarizing,
  randomChannel,
  randomUnitary,
  rotation,
  tensor,
  unitaryChannel,
} from "qprog";
import { root } from "../scripts/project.mjs";

/**
 * @import { Channel, Complex, Cost } from "qprog"
 * @typedef {Complex[][][]} Kraus
 * @typedef {{kind: "teleportation", dim: number}
 *   | {kind: "portBased", ports: number, dim: number, programs?: "all" | "choi"}
 *   | {kind: "parametricCircuit", gates: number, monotonic: boolean}} ProcessorData
 * @typedef {{processor: ProcessorData, target: Kraus, cost: Cost, expected?: number}} ProgramProblem
 * @typedef {{pair: Kraus[], expected?: number}} DistanceProblem
 * @typedef {ProgramProblem | DistanceProblem} Problem
 */

const NAMED_TARGETS = { amplitudeDamping, depolarizing, rotation };

/**
 * @param {ProcessorData} processor
 * @param {"damping" | "random"} kind Damping is real and phase covariant; the random channel has no symmetry.
 * @returns {ProgramProblem}
 */
export function programProblem(processor, kind, seed = 1) {
  const inputDim = "dim" in processor ? processor.dim : 2;
  const target = kind === "damping" ? amplitudeDamping(0.5) : randomChannel({ seed, inputDim, rank: 2 });
  return { processor, target: krausOf(target), cost: "diamond" };
}

/**
 * @param {number} qubits
 * @param {"random" | "gate"} kind
 * @returns {DistanceProblem}
 */
export function distanceProblem(qubits, kind) {
  const inputDim = 2 ** qubits;
  const pair = kind === "random" ? [1, 2].map((seed) => randomChannel({ seed, inputDim })) : noisyAndIdealGate(qubits);
  return { pair: pair.map(krausOf) };
}

/**
 * @param {string} file A file of test/reference.
 * @returns {ProgramProblem[]}
 */
export function referenceProblems(file) {
  /** @type {{processor: ProcessorData, target: {name: keyof NAMED_TARGETS, parameter: number}, cost: Cost, value: number}[]} */
  const rows = JSON.parse(readFileSync(join(root, "test", "reference", file), "utf8"));
  return rows.map(({ processor, target, cost, value }) => ({
    processor,
    target: krausOf(NAMED_TARGETS[target.name](target.parameter)),
    cost,
    expected: value,
  }));
}

/**
 * Depolarizing gives the noise full rank, and damping keeps the maximally entangled input from being the best.
 * @param {number} qubits
 */
function noisyAndIdealGate(qubits) {
  const gate = unitaryChannel(randomUnitary(2 ** qubits, { seed: 1 }));
  const dampings = Array.from({ length: qubits }, (_, qubit) => amplitudeDamping(0.02 + 0.01 * qubit));
  const noise = compose(
    depolarizing(0.02, 2 ** qubits),
    dampings.reduce((all, next) => tensor(all, next)),
  );
  return [compose(noise, gate), gate];
}

/** @param {Channel} channel */
function krausOf(channel) {
  return channel.kraus().map((operator) => operator.toArray());
}
