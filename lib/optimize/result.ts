import type { Channel } from "../channels/channel.js";
import type { Cost, CostSpec } from "../costs/index.js";
import { gapOf } from "../costs/objective.js";
import { INSPECT } from "../linalg/matrix.js";
import type { Processor } from "../processors/processor.js";
import type { Program } from "../processors/program.js";
import type { Certificate } from "./certificate.js";

/** @internal */
export interface ResultData {
  readonly value: number;
  readonly lower: number;
  readonly rounds: number;
  readonly tolerance: number;
  readonly program: Program;
  readonly simulated: Channel;
  readonly target: Channel;
  readonly costSpec: CostSpec;
  readonly certificates: readonly Certificate[];
}

/** The best program, with a bound on each side of the least cost. */
export class Result {
  /** The cost that `program` reaches. */
  readonly value: number;
  /** No program costs less than this. */
  readonly lower: number;
  /** Whether value − lower ≤ tolerance. If not, both bounds still hold. */
  readonly converged: boolean;
  readonly cost: Cost;
  readonly tolerance: number;
  /** The number of small problems solved. */
  readonly rounds: number;
  readonly program: Program;
  /** The channel that `program` produces. */
  readonly simulated: Channel;
  readonly processor: Processor;
  readonly target: Channel;
  /** @internal */
  readonly costSpec: CostSpec;
  /** One for each of the cost's objectives. @internal */
  readonly certificates: readonly Certificate[];

  /** @internal */
  constructor(data: ResultData) {
    this.value = data.value;
    this.lower = data.lower;
    this.converged = gapOf(data) <= data.tolerance;
    this.cost = data.costSpec.cost;
    this.tolerance = data.tolerance;
    this.rounds = data.rounds;
    this.program = data.program;
    this.simulated = data.simulated;
    this.processor = data.program.processor;
    this.target = data.target;
    this.costSpec = data.costSpec;
    this.certificates = data.certificates;
  }

  toJSON(): object {
    const { value, lower, converged, costSpec, program } = this;
    return { value, lower, converged, ...costSpec, processor: this.processor.name, target: this.target.name, program };
  }

  toString(): string {
    const gap = gapOf(this).toExponential(1);
    return [
      `${this.processor.name} simulating ${this.target.name}, ${this.cost} cost`,
      `  value  ${this.value.toFixed(9)}  reached by the program`,
      `  lower  ${this.lower.toFixed(9)}  no program does better`,
      this.converged ? `  converged: gap ${gap}` : `  NOT CONVERGED: gap ${gap}, above the tolerance ${this.tolerance}`,
    ].join("\n");
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }
}
