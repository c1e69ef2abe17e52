import type { Channel } from "../channels/channel.js";
import { hermitianWitness, type Minorant, type Objective, type Witness } from "../costs/objective.js";
import { Matrix } from "../linalg/matrix.js";
import type { ProgramSpace } from "../processors/program-space.js";
import { sharedSymmetry, symmetrize, type Symmetry } from "../processors/symmetry.js";
import { searchSpace } from "./search.js";

/** What proves the bounds for one objective. */
export interface Certificate {
  /** Absent when the lower bound is 0, which needs no proof. */
  readonly dual?: Witness;
  readonly primal?: Witness;
}

/** One convex problem: an objective over the programs of a space. */
export interface Task {
  readonly space: ProgramSpace;
  readonly objective: Objective;
  readonly symmetry: Symmetry;
}

export function taskFor(space: ProgramSpace, target: Channel, objective: Objective): Task {
  return { space, objective, symmetry: sharedSymmetry(space.symmetry, target.choi) };
}

/** The objective's minorant, ready to be searched: symmetric, with the Choi space's multiplier, and safe from rounding. */
export function minorantFor({ space, objective, symmetry }: Task, dual: Witness): Minorant {
  const minorant = objective.minorant(dual);
  let { observable } = minorant;
  if (space.choiPrograms && dual.marginal) {
    // A traceless T ⊗ 1 has mean 0 in every Choi matrix, so adding it changes no allowed program's score.
    const t = hermitianWitness(dual, "marginal", space.inputDim);
    const traceless = t.add(Matrix.identity(t.rows), -t.trace().re / t.rows);
    observable = observable.add(traceless.kron(Matrix.identity(space.outputDim)));
  }
  const rounding = 1e-14 + 4e-16 * observable.norm();
  return {
    observable: symmetrize(observable, symmetry),
    bound: (top) => Math.max(0, minorant.bound(top + rounding)) || 0,
  };
}

/** The cost of a Choi matrix, from above. */
export function upperBound({ objective }: Task, choi: Matrix, primal: Witness | undefined, tolerance: number): number {
  return primal && objective.upperBound
    ? objective.upperBound(choi, primal)
    : objective.evaluate(choi, tolerance).value;
}

/** The lower bound that a witness proves. `reached` is the Choi matrix of some program, which speeds the search. */
export function lowerBound(task: Task, dual: Witness | undefined, reached: Matrix): number {
  if (dual === undefined) return 0;
  const { observable, bound } = minorantFor(task, dual);
  const options = { level: observable.inner(reached), count: 1 };
  return bound(searchSpace(task.space, task.symmetry, observable, options).top);
}
