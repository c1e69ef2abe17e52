import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../command.mjs";
import { jupyterEnvironment, root, venvFolder, venvPython } from "../project.mjs";

const OLDEST_PYTHON = [3, 11];
const USUAL_NAMES = ["python3", "python", "py", "python3.14", "python3.13", "python3.12", "python3.11"];

/** Makes .venv with the pinned Jupyter, unless it is there already. */
export async function installJupyter() {
  const wanted = join(root, "jupyter", "requirements.txt");
  // Copied last, so that an interrupted install is made again.
  const installed = join(venvFolder, "requirements.txt");
  if (existsSync(venvPython) && existsSync(installed) && readFileSync(installed).equals(readFileSync(wanted))) return;

  const python = findPython();
  const env = jupyterEnvironment();
  console.log("Installing Jupyter into .venv (about a minute)…");
  if (await run(python, ["-m", "venv", "--clear", venvFolder], env)) {
    throw new Error("Python could not make .venv. On Debian and Ubuntu, install the package python3-venv.");
  }
  const options = ["--quiet", "--no-cache-dir", "--disable-pip-version-check"];
  if (await run(venvPython, ["-m", "pip", "install", ...options, "--requirement", wanted], env)) {
    throw new Error("pip could not install Jupyter: see its message above.");
  }
  copyFileSync(wanted, installed);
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
    `Jupyter needs Python ${OLDEST_PYTHON.join(".")} or newer, and none was found (tried ${names.join(", ")}).\n` +
      "Install it, or set PYTHON to its path. See environment.md.",
  );
}
