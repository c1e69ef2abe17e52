// npm test [-- vitest arguments]
import { main, run } from "./command.mjs";
import { setUp } from "./setup/index.mjs";

await main(async (args) => {
  await setUp();
  return run(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...args]);
});
