// Everything here runs before npm has installed anything, so it imports only from Node.
import { buildLibrary } from "./library.mjs";
import { installPackages } from "./packages.mjs";
import { installJupyter } from "./python.mjs";

/** Installs and builds whatever is missing or out of date. */
export async function setUp() {
  await installJupyter();
  await installPackages();
  await buildLibrary();
}
