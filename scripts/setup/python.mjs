import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { run } from "../command.mjs";
import { pythonIn, root, venvFolder } from "../project.mjs";

const OLDEST_PYTHON = [3, 11];
const USUAL_NAMES = ["python3", "python", "py", "python3.14", "python3.13", "python3.12", "python3.11"];

/** Makes .venv with the pinned Jupyter, unless it is there already. */
export function installJupyter() {
  return installEnvironment("Jupyter", venvFolder, join(root, "jupyter", "requirements.txt"));
}

/**
 * Makes a virtual environment with exactly the packages of a lock file, unless it is there already.
 * @param {string} name What the packages are called in messages.
 * @param {string} folder
 * @param {string} lockFile
 */
export async function installEnvironment(name, folder, lockFile) {
  const ownPython = pythonIn(folder);
  // Copied last, so that an interrupted install is made again.
  const installed = join(folder, "requirements.txt");
  if (existsSync(ownPython) && existsSync(installed) && readFileSync(installed).equals(readFileSync(lockFile))) return;

  const python = findPython();
  const env = { ...process.env, PYTHONUTF8: "1", PYTHONPATH: undefined, PYTHONHOME: undefined };
  console.log(`Installing ${name} into ${basename(folder)} (about a minute)…`);
  if (await run(python, ["-m", "venv", "--clear", folder], env)) {
    throw new Error(
      `Python could not make ${basename(folder)}. On Debian and Ubuntu, install the package python3-venv.`,
    );
  }
  const options = ["--quiet", "--no-cache-dir", "--no-deps", "--disable-pip-version-check"];
  if (await run(ownPython, ["-m", "pip", "install", ...options, "--requirement", lockFile], env)) {
    throw new Error(`pip could not install ${name}: see its message above.`);
  }
  copyFileSync(lockFile, installed);
}

/**
 * The path of a Python that is new enough: the one that PYTHON names, or else the first on the PATH.
 * @param {NodeJS.ProcessEnv} [env]
 */
export function findPython(env = process.env) {
  const names = env.PYTHON ? [env.PYTHON] : USUAL_NAMES;
  // The base interpreter, since an activated .venv is about to be cleared.
  const probe = `import sys; assert sys.version_info >= (${OLDEST_PYTHON}); print(sys._base_executable)`;
  for (const name of names) {
    const { status, stdout } = spawnSync(name, ["-X", "utf8", "-c", probe], { env, encoding: "utf8" });
    if (status === 0) return stdout.trim();
  }
  throw new Error(
    `This command needs Python ${OLDEST_PYTHON.join(".")} or newer, and none was found (tried ${names.join(", ")}).\n` +
      "Install it, or set PYTHON to its path. See environment.md.",
  );
}
