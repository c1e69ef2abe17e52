// The flags that several commands share.
import { InvalidArgumentError, Option, type Command } from "commander";
import { toleranceOf, type DistanceOptions } from "../costs/distance.js";
import { COSTS, costSpec, type Cost, type CostSpec } from "../costs/index.js";
import { CHANNEL_FORMS, type ChannelForm } from "../io/contents.js";
import { parseNumber } from "./numbers.js";

/** The dimensions of a channel, as far as they are known. */
export interface Dims {
  readonly inputDim?: number;
  readonly outputDim?: number;
}

export interface DimFlags extends Dims {
  readonly dim?: number;
}

export function addCostFlags(command: Command): Command {
  return command
    .optionsGroup("Cost:")
    .option("--cost <name>", `${COSTS.map(costName).join(", ")} (default: diamond)`, parseCost)
    .option("--p <number>", "the exponent of schatten, from 1 to inf", flagParser(parseNumber))
    .option("--mu <number>", "the width of huber", flagParser(parseNumber))
    .addOption(new Option("--direction <way>", "one direction of relative-entropy").choices(["forward", "reverse"]))
    .option("--tolerance <number>", "the gap between the bounds to aim for (default: 1e-7)", flagParser(parseNumber));
}

export function addDimFlags(command: Command): Command {
  const both = new Option("--dim <d>", "the input and output dimension").conflicts(["inputDim", "outputDim"]);
  return command
    .optionsGroup("Dimensions, where the files do not settle them:")
    .addOption(both.argParser(parseCount))
    .option("--input-dim <d>", "the input dimension", parseCount)
    .option("--output-dim <d>", "the output dimension", parseCount);
}

export function jsonFlag(): Option {
  return new Option("--json", "print one JSON object, with value and lower");
}

export function costOf(flags: DistanceOptions): CostSpec & { tolerance: number } {
  if (flags.cost === "schatten" && flags.p === undefined) throw new Error("--cost schatten needs --p, as in --p 2.");
  if (flags.cost === "huber" && flags.mu === undefined) throw new Error("--cost huber needs --mu, as in --mu 0.01.");
  return { ...costSpec(flags, "diamond"), tolerance: toleranceOf(flags) };
}

export function dimsOf({ dim, inputDim = dim, outputDim = dim }: DimFlags): Dims {
  return { inputDim, outputDim };
}

/** A cost with its parameter, such as "schatten p=3". */
export function describeCost({ cost, p, mu, direction }: CostSpec): string {
  return [costName(cost), p && `p=${p}`, mu && `mu=${mu}`, direction].filter(Boolean).join(" ");
}

export function parseCount(text: string): number {
  if (/^\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a whole number of at least 1.");
}

/** "auto" leaves the form to the reader. */
export function parseForm(text: string): ChannelForm | undefined {
  const form = CHANNEL_FORMS.find((known) => known === text);
  if (form || text === "auto") return form;
  throw new RangeError(`--as takes ${CHANNEL_FORMS.join(", ")} or auto; got "${text}".`);
}

/** Lets the argument parser name the flag in a parser's error. */
export function flagParser<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError((error as Error).message);
    }
  };
}

function costName(cost: Cost): string {
  return cost.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

function parseCost(text: string): Cost {
  const cost = COSTS.find((known) => text === known || text === costName(known));
  if (cost) return cost;
  throw new InvalidArgumentError(`The costs are ${COSTS.map(costName).join(", ")}.`);
}
