import { Command } from "commander";
import { jsonFlag } from "../flags.js";
import { print, printResult } from "../report.js";

const EXAMPLES = `
Example:
  qprog optimize --processor pbt --size 3 --target amplitude-damping:0.5 --save result.json
  qprog verify result.json`;

export function verifyCommand(): Command {
  return new Command("verify")
    .description("recompute both bounds of a saved result, without optimising")
    .argument("<file>", "a result from qprog optimize --save")
    .addOption(jsonFlag())
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(path: string, { json }: { json?: boolean }): Promise<void> {
  // Only this command needs the schema library, which is slow to load.
  const { verifyResult } = await import("../../io/result/verify.js");
  const result = verifyResult(path);
  if (!json) print(`${path}: verified. Both bounds follow from the stored program and witness.`);
  printResult(result, json);
}
