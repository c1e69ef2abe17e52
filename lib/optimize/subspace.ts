import { joinColumns, orthonormalize, selectColumns } from "../linalg/columns.js";
import { eigensystem } from "../linalg/eigen.js";
import { Matrix } from "../linalg/matrix.js";
import type { Block, Part } from "../processors/block.js";
import type { SubspaceMap } from "../processors/subspace-map.js";
import { TUNE, type Peak } from "./search.js";

interface Span {
  readonly block: Block;
  /** Orthonormal columns. */
  readonly basis: Matrix;
  readonly map: SubspaceMap;
  /** Rounds since the program last used this block. */
  readonly idle: number;
}

/** A few vectors in a few blocks, among which the small problem looks for a program. */
export class Subspace {
  private spans: Span[] = [];

  get maps(): SubspaceMap[] {
    return this.spans.map(({ map }) => map);
  }

  get blocks(): Block[] {
    return this.spans.map(({ block }) => block);
  }

  addWhole(block: Block): void {
    this.spans.push(spanOf(block, Matrix.identity(block.size), 0));
  }

  /** The program with these states on the spans, diagonalised, with its lightest directions first. */
  parts(states: readonly Matrix[]): Part[] {
    return this.spans.map(({ block, basis }, k) => {
      const { values, vectors } = eigensystem(states[k]);
      return { block, vectors: basis.mul(vectors), weights: values };
    });
  }

  /** Adds the peaks, and drops what the program `parts` has no use for: directions lighter than `unused`. */
  update(parts: readonly Part[], peaks: readonly Peak[], unused: number, slow: boolean): void {
    const fresh = new Map(peaks.map(({ block, vectors }) => [block, vectors]));
    const kept = parts.flatMap(({ block, vectors, weights }, k) => {
      const used = weights.filter((weight) => weight > unused).length;
      const added = fresh.get(block);
      fresh.delete(block);
      const idle = used > 0 || added ? 0 : this.spans[k].idle + 1;
      if (idle > (slow ? 12 : TUNE.idle)) return [];
      if (!added) return [{ ...this.spans[k], idle }];
      const heaviest = weights
        .map((_, j) => weights.length - 1 - j)
        .slice(0, used + (slow ? 80 : TUNE.extra * Math.max(1, used)));
      return [spanOf(block, orthonormalize(joinColumns([selectColumns(vectors, heaviest), added])), idle)];
    });
    this.spans = [...kept, ...[...fresh].map(([block, vectors]) => spanOf(block, vectors, 0))];
  }
}

function spanOf(block: Block, basis: Matrix, idle: number): Span {
  return { block, basis, map: block.restrict(basis), idle };
}
