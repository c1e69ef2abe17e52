// npm run test:peers
import { join } from "node:path";
import { main, run } from "../../scripts/command.mjs";
import { setUpBothSides } from "../environment.mjs";

await main(async () => {
  await setUpBothSides();
  return run(process.execPath, ["--test", "--test-reporter=spec", join(import.meta.dirname, "exchange.test.mjs")]);
});
