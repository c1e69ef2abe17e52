// The peers' Python environment. It imports only from Node, since it may run before npm has installed anything.
import { join } from "node:path";
import { pythonIn, root } from "../scripts/project.mjs";
import { buildLibrary } from "../scripts/setup/library.mjs";
import { installPackages } from "../scripts/setup/packages.mjs";
import { installEnvironment } from "../scripts/setup/python.mjs";

const venvFolder = join(root, ".venv-peers");
export const peersFolder = join(root, "bench", "peers");
export const peersPython = pythonIn(venvFolder);

/** Installs and builds whatever either side lacks. */
export async function setUpBothSides() {
  await installEnvironment("the peers", venvFolder, join(peersFolder, "requirements.txt"));
  await installPackages();
  await buildLibrary();
}

/**
 * @param {number} threads
 * @returns {NodeJS.ProcessEnv}
 */
export function peersEnvironment(threads) {
  const pools = ["OPENBLAS", "OMP", "MKL", "RAYON", "NUMBA"];
  return {
    ...process.env,
    ...Object.fromEntries(pools.map((pool) => [`${pool}_NUM_THREADS`, String(threads)])),
    // These would hold OpenBLAS to slower kernels than the processor can run.
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
    PYTHONPATH: undefined,
    PYTHONHOME: undefined,
  };
}
