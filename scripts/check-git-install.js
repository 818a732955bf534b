// Installs the last commit from its git URL into an empty project, and checks it as the tests check the tarball.
// It costs a full build, and npm needs its registry or its cache. Usage, after a build: node scripts/check-git-install.js
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { CHECKS, createProject, run } from "../test/package/consumer.js";
import { launchChromium } from "../test/support/chromium.js";
import { ROOT } from "./sources.js";

const url = `git+${ROOT.href.replace(/\/$/, "")}#${run(fileURLToPath(ROOT), "git", "rev-parse", "HEAD").trim()}`;
const browser = await launchChromium();
const folder = createProject();
try {
  console.log(`npm install ${url}`);
  run(folder, "npm", "install", "--prefer-offline", url);
  for (const [name, check] of Object.entries(CHECKS)) {
    await check(folder, () => browser);
    console.log(`ok: ${name}`);
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
}
