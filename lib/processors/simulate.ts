import { Channel } from "../channels/channel.js";
import { hermitianPart, stateMatrix } from "../linalg/checks.js";
import { Matrix, type MatrixLike } from "../linalg/matrix.js";
import { checkChoiProgram } from "./choi-programs.js";
import { checkDense, checkProcessor, type Processor } from "./processor.js";
import { Program } from "./program.js";

/** The channel that a processor produces from a program: a result's `program`, a density matrix, or a unit column. */
export function simulate(processor: Processor, program: Program | MatrixLike): Channel {
  checkProcessor(processor);
  const own = program instanceof Program && isSame(program.processor, processor);
  const choi = own ? program.image() : processor.space.apply(denseProgram(processor, program));
  return new Channel(hermitianPart(choi), processor.inputDim, `simulated by ${processor.name}`);
}

/** The density matrix of a program, checked against the processor. */
export function denseProgram(processor: Processor, program: Program | MatrixLike): Matrix {
  if ((program as { program?: unknown } | undefined)?.program instanceof Program) {
    throw new TypeError("Expected a program; got a whole result. Pass its .program.");
  }
  const given = program instanceof Program ? program : Matrix.from(program, "The program");
  const dim = given instanceof Program ? given.dim : given.rows;
  if (dim !== processor.programDim) {
    throw new RangeError(`Programs of ${processor.name} have dimension ${processor.programDim}; got dimension ${dim}.`);
  }
  checkDense(processor);
  const state = given instanceof Program ? given.toMatrix() : stateMatrix(given, "The program");
  if (processor.space.choiPrograms) checkChoiProgram(state, processor.inputDim);
  return state;
}

function isSame(a: Processor, b: Processor): boolean {
  return a === b || JSON.stringify(a.spec) === JSON.stringify(b.spec);
}
