// npm start [-- notebook…]: runs the notebooks, and rewrites them and figures/.
import { main } from "./command.mjs";
import { findNotebooks } from "./notebooks/notebook-file.mjs";
import { runAll } from "./notebooks/run-all.mjs";
import { notebooksFolder } from "./project.mjs";
import { setUp } from "./setup/index.mjs";

await main(async (wanted) => {
  const paths = findNotebooks(notebooksFolder, wanted);
  await setUp();
  // Imported late: it needs a package that the set-up installs.
  const { saveExecution } = await import("./notebooks/save.mjs");
  let figures = 0;
  await runAll(paths, (path, execution) => {
    saveExecution(path, execution);
    figures += [...execution.figures.keys()].filter((file) => file.endsWith(".svg")).length;
  });
  console.log(`Notebooks run: ${paths.length}. Figures written to figures/: ${figures}.`);
});
