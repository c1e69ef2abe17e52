import { gapOf, type Bounds, type Minorant, type RestrictedOptimum, type Witness } from "../costs/objective.js";
import type { Matrix } from "../linalg/matrix.js";
import type { Block, Part } from "../processors/block.js";
import { nearbyChoiProgram } from "../processors/choi-programs.js";
import { imageOf } from "../processors/subspace-map.js";
import { symmetrize } from "../processors/symmetry.js";
import { CERTAIN_LOOSENESS, minorantFor, upperBound, type Certificate, type Task } from "./certificate.js";
import { TUNE, blocksToSearch, findPeaks, type Peak } from "./search.js";
import { Subspace } from "./subspace.js";

export interface Progress {
  /** Small problems solved so far. */
  readonly round: number;
  /** The best bounds so far. */
  readonly value: number;
  readonly lower: number;
  /** During a search of all blocks: how many are done, of how many. */
  readonly done?: number;
  readonly total?: number;
}

export interface Settings {
  readonly tolerance: number;
  /** There is no need to raise the lower bound past this. */
  readonly cutoff: number;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Outcome extends Bounds, Certificate {
  readonly parts: readonly Part[];
  readonly rounds: number;
}

const MOST_ROUNDS = 400;
const ROUNDS_WITHOUT_PROGRESS = 25;
const SHORTLIST_LENGTH = 24;

/** Alternates between the best program in a small subspace and the eigenvectors that its dual variable asks for. */
export function subspaceMethod(task: Task, target: Matrix, settings: Settings): Outcome {
  const run = new Run(task, target, settings);
  for (let idle = 0, least = Infinity; run.rounds < MOST_ROUNDS && idle < ROUNDS_WITHOUT_PROGRESS; idle++) {
    const trial = run.solveSmallProblem();
    if (run.finished) break;
    const peaks = run.searchShortlist(trial, idle) ?? run.searchEverywhere(trial);
    if (run.finished) break;
    run.grow(trial, peaks);
    if (run.estimatedGap < 0.9 * least) [idle, least] = [0, run.estimatedGap];
  }
  return run.finish();
}

interface Trial extends Minorant {
  readonly parts: Part[];
  readonly dual: Witness;
  readonly value: number;
  /** The mean of the observable in this program. */
  readonly level: number;
}

class Run {
  rounds = 0;
  /** The gap as far as the blocks last searched can tell. */
  estimatedGap = Infinity;
  private readonly task: Task;
  private readonly settings: Settings;
  private readonly subspace = new Subspace();
  /** Whether the subspace is the whole space, so that one exact solve is enough. */
  private readonly whole: boolean;
  private shortlist: Block[] = [];
  private upper: { value: number; parts: readonly Part[]; primal?: Witness } = { value: Infinity, parts: [] };
  private lower: { value: number; dual?: Witness } = { value: 0 };
  private gapAtLastFullSearch = Infinity;
  private previousGap = Infinity;
  private accuracy: number;
  private unsearched?: Trial;

  constructor(task: Task, target: Matrix, settings: Settings) {
    const { space, symmetry } = task;
    const observable = symmetrize(target, symmetry);
    const blocks = blocksToSearch(space, observable, symmetry);
    const work = blocks.reduce((sum, { size }) => sum + 8 + size ** 3, 0);
    this.task = task;
    this.settings = settings;
    this.whole =
      !space.leadingBlocks &&
      (work <= TUNE.whole || space.choiPrograms !== undefined || (blocks.length <= 64 && work <= 9 * blocks.length));
    this.accuracy = this.whole ? 0.2 * settings.tolerance : TUNE.first;
    if (this.whole) {
      for (const block of blocks) this.subspace.addWhole(block);
    } else {
      const { peaks } = findPeaks(blocks, observable, {
        level: -1,
        count: TUNE.blocks,
        looseness: 1e-2,
        onBlock: this.onBlock(),
      });
      this.subspace.update([], peaks, 0, false);
    }
  }

  get finished(): boolean {
    const { tolerance, cutoff } = this.settings;
    return (
      gapOf({ value: Math.min(this.upper.value, cutoff), lower: this.lower.value }) <= 0.95 * tolerance &&
      (this.upper.value < Infinity || this.lower.value >= cutoff)
    );
  }

  solveSmallProblem(): Trial {
    const { task, subspace } = this;
    const { space, symmetry, objective } = task;
    const { maps } = subspace;
    const marginalDim = space.choiPrograms === "binding" ? space.inputDim : undefined;
    const optimum: RestrictedOptimum = objective.solve({ maps, symmetry, marginalDim }, this.accuracy);
    const states = space.choiPrograms ? [nearbyChoiProgram(optimum.states[0], space)] : optimum.states;
    const choi = imageOf(maps, states);
    const [parts, value] = [subspace.parts(states), upperBound(task, choi, optimum.primal, this.settings.tolerance)];
    if (value < this.upper.value || this.rounds === 0) this.upper = { value, parts, primal: optimum.primal };
    this.rounds++;
    this.report();
    const minorant = minorantFor(task, optimum.dual);
    return (this.unsearched = {
      ...minorant,
      parts,
      value,
      dual: optimum.dual,
      level: minorant.observable.inner(choi),
    });
  }

  /** Peaks among the blocks seen lately, or undefined if these have little more to give. */
  searchShortlist({ observable, bound, level, parts, value }: Trial, idle: number): Peak[] | undefined {
    if (this.whole) return undefined;
    const heaviest = new Map(parts.map(({ block, vectors }) => [block, vectors]));
    const guess = (block: Block): Matrix | undefined => heaviest.get(block)?.column(heaviest.get(block)!.cols - 1);
    const blocks = [...new Set([...heaviest.keys(), ...this.shortlist])];
    const { peaks } = findPeaks(blocks, observable, { level, count: TUNE.blocks, looseness: TUNE.quick, guess });
    this.estimatedGap = gapOf({ value, lower: bound(peaks[0]?.value ?? level) });
    const enough = Math.max(0.8 * this.settings.tolerance, TUNE.full * Math.min(1, this.gapAtLastFullSearch));
    return this.estimatedGap > enough && peaks.length > 0 && idle % 8 !== 7 ? peaks : undefined;
  }

  searchEverywhere({ observable, bound, level, value, dual }: Trial): Peak[] {
    const { space, symmetry } = this.task;
    const blocks = blocksToSearch(space, observable, symmetry);
    const ordered = [...new Set([...this.subspace.blocks, ...blocks])];
    const options = { level, count: SHORTLIST_LENGTH, looseness: CERTAIN_LOOSENESS, onBlock: this.onBlock() };
    const { peaks, top } = findPeaks(ordered, observable, options);
    const lower = bound(top);
    if (lower > this.lower.value) this.lower = { value: lower, dual };
    this.estimatedGap = this.gapAtLastFullSearch = gapOf({ value, lower });
    this.shortlist = [
      ...new Set([...(space.leadingBlocks ? blocks : peaks.map(({ block }) => block)), ...this.shortlist]),
    ].slice(0, 400);
    this.unsearched = undefined;
    this.report();
    return peaks.slice(0, TUNE.blocks);
  }

  grow({ parts }: Trial, peaks: readonly Peak[]): void {
    if (!this.whole)
      this.subspace.update(
        parts,
        peaks,
        Math.min(1e-3, 0.1 * Math.sqrt(this.accuracy)),
        this.estimatedGap > this.previousGap / 3,
      );
    this.previousGap = this.estimatedGap;
    const wanted = Math.max(TUNE.acc * this.estimatedGap, 0.1 * this.settings.tolerance);
    this.accuracy = Math.max(
      1e-13,
      this.whole || peaks.length === 0 ? this.accuracy / 10 : Math.min(this.accuracy, wanted),
    );
  }

  finish(): Outcome {
    if (!this.finished && this.unsearched) this.searchEverywhere(this.unsearched);
    return { ...this.upper, lower: this.lower.value, dual: this.lower.dual, rounds: this.rounds };
  }

  private report(search?: { done: number; total: number }): void {
    if (process.env.DBG && !search)
      console.log(
        this.rounds,
        this.upper.value,
        this.lower.value,
        this.estimatedGap.toExponential(1),
        this.accuracy.toExponential(1),
        this.subspace.maps.map((m) => m.size).join(),
        performance.now() | 0,
      );
    this.settings.onProgress?.({ round: this.rounds, value: this.upper.value, lower: this.lower.value, ...search });
  }

  private onBlock(): ((done: number, total: number) => void) | undefined {
    return this.settings.onProgress && ((done, total) => total > 64 && done % 8 === 0 && this.report({ done, total }));
  }
}
