import { onTestFinished } from "vitest";
import { launchChromium, watchedPage } from "./chromium.js";
import { startPackageServer } from "./package-server.js";

/** A page of real Chromium that lasts for one test, with the errors that it logs. */
export async function openPage(context) {
  const browser = await launchChromium(context);
  onTestFinished(() => browser.close());
  return watchedPage(browser);
}

/** Serves the built package for one test, with an empty page that can import it. Returns its URL. */
export async function servePackage({ isolated }) {
  const { url, close } = await startPackageServer({ isolated });
  onTestFinished(close);
  return url;
}
