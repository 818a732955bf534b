// Builds when npm installs this folder, which is what makes a git URL installable. Whatever builds next has nothing to do.
import { hasDependencies } from "./sources.js";

// npm 10 runs `prepare` on `npm pack` even when it is told to ignore scripts.
if (process.env.npm_config_ignore_scripts !== "true") {
  if (hasDependencies()) await import("./build.js");
  else console.error("Gridloom is not being built, since its devDependencies are not installed");
}
