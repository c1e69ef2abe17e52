import { eigensystem } from "../linalg/eigen.js";
import { lanczos } from "../linalg/lanczos.js";
import type { Matrix } from "../linalg/matrix.js";
import { eigenpairsWhere } from "../linalg/spectral.js";
import type { Block } from "../processors/block.js";
import type { ProgramSpace } from "../processors/program-space.js";
import type { Symmetry } from "../processors/symmetry.js";
export const TUNE: Record<string, number> = {
  dense: 12,
  denseVecs: 2,
  extra: 3,
  blocks: 8,
  whole: 600,
  acc: 0.01,
  quick: 0.01,
  idle: 2,
  first: 1e-3,
  full: 0.01,
  ...JSON.parse(process.env.TUNE ?? "{}"),
};

/** The top of one block's spectrum. */
export interface Peak {
  readonly block: Block;
  readonly value: number;
  /** No eigenvalue of the block is above this. */
  readonly bound: number;
  /** The top eigenvector, after the next one where that came free. */
  readonly vectors: Matrix;
}

export interface SearchOptions {
  /** Eigenvalues below this are of no interest. */
  readonly level: number;
  /** How many peaks to return. */
  readonly count: number;
  /** The Lanczos residual allowed, as a share of an eigenvalue's height above the level. */
  readonly looseness: number;
  /** A starting vector for some blocks. With one, a peak's `bound` is only an estimate. */
  readonly guess?: (block: Block) => Matrix | undefined;
  readonly onBlock?: (done: number, total: number) => void;
}

const LEAST_RESIDUAL = 1e-11;

/** The blocks that must be searched to find the top eigenvalue of Λ*(y). */
export function blocksToSearch(space: ProgramSpace, y: Matrix, symmetry: Symmetry): readonly Block[] {
  return space.leadingBlocks?.(y) ?? space.blocks(symmetry);
}

/** The highest peaks of Λ*(y) among these blocks, highest first, and a bound on all their eigenvalues. */
export function findPeaks(blocks: readonly Block[], y: Matrix, options: SearchOptions): { peaks: Peak[]; top: number } {
  const peaks: Peak[] = [];
  let [bar, top] = [options.level, options.level];
  blocks.forEach((block, index) => {
    const peak = peakAbove(bar, block, y, options);
    top = Math.max(top, peak?.bound ?? bar);
    if (peak !== undefined && peak.value > bar) {
      peaks.splice(peaks.findLastIndex(({ value }) => value >= peak.value) + 1, 0, peak);
      peaks.splice(options.count).forEach((beaten) => beaten.block.release?.());
      if (peaks.length === options.count) bar = peaks[peaks.length - 1].value;
    } else if (!options.guess) block.release?.();
    options.onBlock?.(index + 1, blocks.length);
  });
  return { peaks, top };
}

function peakAbove(bar: number, block: Block, y: Matrix, { level, looseness, guess }: SearchOptions): Peak | undefined {
  if (block.size <= TUNE.dense) {
    const system = eigensystem(block.adjoint(y));
    const value = system.values[block.size - 1];
    if (value <= bar) return undefined;
    const floor = system.values[block.size - TUNE.denseVecs] ?? -Infinity;
    return { block, value, bound: value, vectors: eigenpairsWhere(system, (other) => other >= floor).vectors };
  }
  const residual = (value: number): number => Math.max(LEAST_RESIDUAL, looseness * Math.abs(value - level));
  const pair = lanczos(block.operator(y), { bar, residual, start: guess?.(block) });
  return pair && { block, value: pair.value, bound: pair.bound, vectors: pair.vector };
}
