// Starts tslab's kernel with its known faults repaired.
import { writeSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { inspect } from "node:util";

const requireFromTslab = createRequire(findTslab());
const { JupyterHandlerImpl, ZmqServer } = requireFromTslab("./jupyter.js");

// With zeromq's defaults, a synchronous cell hangs at about the kernel's 512th output message.
const zeromq = requireFromTslab("zeromq");
class UnblockedPublisher extends zeromq.Publisher {
  constructor() {
    super({ sendTimeout: 0, sendHighWaterMark: 0 });
  }
}
Object.defineProperty(zeromq, "Publisher", { value: UnblockedPublisher });

// Node reports an unhandled rejection one turn after the cell, when clients have stopped listening to that cell.
const handler = JupyterHandlerImpl.prototype;
const executeCell = handler.handleExecuteImpl;
handler.handleExecuteImpl = async function (/** @type {unknown[]} */ ...request) {
  const count = await executeCell.apply(this, request);
  await setImmediate();
  return count;
};

// A failure between two cells belongs to neither, so it also goes to the log of whatever started the kernel.
for (const event of ["unhandledRejection", "uncaughtException"]) {
  process.on(event, (error) => writeSync(2, `Unhandled in the kernel: ${inspect(error)}\n`));
}

// tslab closes its sockets while it may still be writing to them. Exiting, once the reply has left, closes them too.
ZmqServer.prototype.close = () => setTimeout(() => process.exit(), 100);

requireFromTslab("./main.js").main();

/** tslab prefers the copy nearest to the notebook, so that is the one to repair. */
function findTslab() {
  const paths = [process.cwd(), join(import.meta.dirname, "..")];
  try {
    return createRequire(import.meta.url).resolve("tslab/dist/main.js", { paths });
  } catch {
    console.error("The TypeScript kernel needs the package tslab. Install it with: npm install tslab@1.0.22");
    process.exit(1);
  }
}
