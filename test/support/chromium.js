// Real Chromium, for tests and for scripts.
import { chromium } from "playwright-core";
import { requireProgram } from "./programs.js";

/** `context` is a test's, which skips if there is no Chromium. */
export function launchChromium(context) {
  const executablePath = requireProgram(context, "chromium", "chromium-browser", "google-chrome");
  const args = ["--disable-quic", "--disable-background-networking", "--disable-component-update"];
  return chromium.launch({ executablePath, args });
}

/** A new page, with lists that gather its errors, and the URLs of its requests and of its workers. */
export async function watchedPage(browser) {
  const page = await browser.newPage();
  const [errors, requests, workers] = [[], [], []];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("request", (request) => requests.push(request.url()));
  page.on("worker", (worker) => workers.push(worker.url()));
  return { page, errors, requests, workers };
}
