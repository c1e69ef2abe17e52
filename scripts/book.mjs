// npm run book: exports the notebooks, with their stored outputs, as static pages in book/.
import { join } from "node:path";
import { main } from "./command.mjs";
import { root } from "./project.mjs";
import { installPackages } from "./setup/packages.mjs";

await main(async () => {
  await installPackages();
  // Imported late: it needs packages that may only just have been installed.
  const { buildBook } = await import("./book/build.mjs");
  buildBook(root);
  console.log(`Open ${join(root, "book", "index.html")}`);
});
