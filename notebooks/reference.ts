import { readFileSync } from "fs";
import type { Comparison } from "qprog/notebook";

/** A processor as test/reference/paper.json names it. Options left out take the library's defaults. */
interface ProcessorKey {
  kind: "teleportation" | "portBased" | "parametricCircuit";
  dim?: number;
  ports?: number;
  programs?: "all" | "choi";
  gates?: number;
  monotonic?: boolean;
}

interface Row {
  processor: ProcessorKey;
  target: { name: string; parameter: number };
  cost: string;
  value: number;
}

/** The reference solver's optima by the target's parameter, to spread into a series or a table's column. */
export function solved(
  processor: ProcessorKey,
  target: "amplitudeDamping" | "depolarizing" | "rotation",
  cost: "diamond" | "trace" | "infidelity" = "diamond",
): Comparison {
  const wanted: Record<string, unknown> = { dim: 2, programs: "all", monotonic: false, ...processor };
  const rows = (JSON.parse(readFileSync("../test/reference/paper.json", "utf8")) as Row[]).filter(
    (row) =>
      row.cost === cost &&
      row.target.name === target &&
      Object.entries(row.processor).every(([option, value]) => wanted[option] === value),
  );
  if (rows.length === 0) throw new Error(`No reference value for ${JSON.stringify([processor, target, cost])}.`);
  return {
    source: "reference solver",
    expected: (parameter) => rows.find((row) => Math.abs(row.target.parameter - parameter) < 1e-12)?.value,
  };
}
