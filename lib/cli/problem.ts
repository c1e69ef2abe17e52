// From the arguments that optimize and sweep share to a processor and a target that fit each other.
import type { Channel } from "../channels/channel.js";
import type { DistanceOptions } from "../costs/distance.js";
import { checkProblem } from "../optimize/optimize.js";
import type { Processor } from "../processors/processor.js";
import { FileSource, type ChannelSource } from "./channel-source.js";
import type { DimFlags, Dims } from "./flags.js";
import type { ProcessorForm, ProcessorSource } from "./processor-source.js";

export interface ProblemFlags extends DistanceOptions, DimFlags {
  readonly as?: string;
  readonly processorAs?: ProcessorForm;
  readonly size?: unknown;
}

/** Refuses a flag that these processors need and lack, or that none of them takes. */
export function checkProcessorFlags(processors: readonly ProcessorSource[], flags: ProblemFlags): void {
  const sized = processors.find(({ sizeUnit }) => sizeUnit);
  if (sized && flags.size === undefined)
    throw new Error(`${sized.name} needs --size, the number of ${sized.sizeUnit}.`);
  if (!sized && flags.size !== undefined) throw new Error(`${processors[0].name} takes no --size.`);
  if (flags.processorAs && !processors.some(({ isFile }) => isFile)) {
    throw new Error("--processor-as says how to read a file, but no processor here is a file.");
  }
}

export function poseProblem(
  processorSource: ProcessorSource,
  size: number | undefined,
  targetSource: ChannelSource,
  given: Dims,
): { processor: Processor; target: Channel } {
  const implied = targetSource.ownDims(given) ?? processorSource.dims?.(given);
  const { inputDim = implied?.inputDim, outputDim = implied?.outputDim } = given;
  const target = targetSource.channel({ inputDim, outputDim });
  const processor = processorSource.build(target, size ?? 1);
  checkProblem(processor, target);
  return { processor, target };
}

export function inputFiles(processors: readonly ProcessorSource[], targets: readonly ChannelSource[]): string[] {
  return [
    ...processors.filter(({ isFile }) => isFile).map(({ name }) => name),
    ...targets.filter((target) => target instanceof FileSource).map(({ path }) => path),
  ];
}
