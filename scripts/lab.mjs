// npm run lab [-- JupyterLab arguments]
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { main, run } from "./command.mjs";
import { jupyterEnvironment, root, venvFolder, venvPython } from "./project.mjs";
import { setUp } from "./setup/index.mjs";

await main(async (args) => {
  await setUp();
  // JupyterLab's own Node scripts would otherwise inherit the project's "type": "module", and fail.
  writeFileSync(join(venvFolder, "package.json"), '{ "type": "commonjs" }\n');
  cpSync(join(root, "jupyter", "lab-settings.json"), join(venvFolder, "share/jupyter/lab/settings/overrides.json"));
  const options = [
    "--ServerApp.ip=127.0.0.1",
    // The whole project is served, so that links to docs/ and figures/ work.
    `--ServerApp.root_dir=${root}`,
    "--LabApp.default_url=/lab/tree/notebooks",
    // Otherwise JupyterLab asks the network for news, updates and extensions.
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
    // Containers often have no other user.
    ...(process.getuid?.() === 0 ? ["--allow-root"] : []),
  ];
  return run(venvPython, ["-m", "jupyterlab", ...options, ...args], jupyterEnvironment());
});
