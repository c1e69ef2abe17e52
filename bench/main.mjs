// npm run bench [-- row… --timeout seconds --cached-peers]
import { parseArgs } from "node:util";
import { main } from "../scripts/command.mjs";
import { setUpBothSides } from "./environment.mjs";

await main(async (args) => {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { timeout: { type: "string" }, "cached-peers": { type: "boolean", default: false } },
  });
  const timeLimit = values.timeout === undefined ? undefined : Number(values.timeout);
  if (timeLimit !== undefined && !(timeLimit > 0 && Number.isFinite(timeLimit))) {
    throw new Error(`--timeout takes a positive number of seconds; got "${values.timeout}".`);
  }
  await setUpBothSides();
  // Imported late: it needs the library that the set-up builds.
  const { runBenchmark } = await import("./run.mjs");
  await runBenchmark({ words: positionals, timeLimit, cachedPeers: values["cached-peers"] });
});
