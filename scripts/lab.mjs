// npm run lab [-- JupyterLab arguments]
import { main, run } from "./command.mjs";
import { jupyterEnvironment, root, venvPython } from "./project.mjs";
import { setUp } from "./setup/index.mjs";

await main(async (args) => {
  await setUp();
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
