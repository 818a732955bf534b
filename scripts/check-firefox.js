// Runs the cases that Chromium is tested with in Firefox, and compares their hashes with Node's.
// Usage, after a build: node scripts/check-firefox.js
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as gridloom from "gridloom";
import { startPackageServer } from "../test/support/package-server.js";
import { requireProgram } from "../test/support/programs.js";
import { CASE_NAMES, runCase } from "../test/web/cases.js";

const TIME_LIMIT_MS = 600_000;

/** A profile that keeps to itself. No name is looked up, and the page's address is a number. */
const PREFERENCES = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.prefetch-next": false,
  "app.normandy.enabled": false,
  "app.update.auto": false,
  "browser.aboutwelcome.enabled": false,
  "browser.newtabpage.enabled": false,
  "browser.region.update.enabled": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.downloads.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "browser.search.update": false,
  "browser.shell.checkDefaultBrowser": false,
  "browser.startup.homepage_override.mstone": "ignore",
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "datareporting.usage.uploadEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.getAddons.cache.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "toolkit.telemetry.enabled": false,
};

// Playwright cannot drive a stock Firefox, so the page reports by itself.
const SCRIPT = `
  const report = { isolated: crossOriginIsolated, results: {} };
  try {
    const { CASE_NAMES, runInPage } = await import("/test/web/cases.js");
    for (const name of CASE_NAMES) report.results[name] = await runInPage(name);
  } catch (error) {
    report.error = error + "\\n" + error.stack;
  }
  await fetch("/", { method: "POST", body: JSON.stringify(report) });`;

async function runInFirefox(isolated) {
  const program = requireProgram(undefined, "firefox-esr", "firefox");
  const profile = mkdtempSync(join(tmpdir(), "gridloom-firefox-"));
  const lines = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  writeFileSync(join(profile, "user.js"), lines.join(""));

  let report = { error: "Firefox stopped, or ran out of time, before the page had reported" };
  const server = await startPackageServer({
    isolated,
    script: SCRIPT,
    onPost(posted) {
      report = posted;
      firefox.kill();
    },
  });
  const firefox = spawn(program, ["--headless", "--no-remote", "--profile", profile, server.url], {
    // Without the second, a release of Firefox ignores the setting of its settings server.
    env: { ...process.env, HOME: profile, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
    stdio: "ignore",
    timeout: TIME_LIMIT_MS,
  });
  await once(firefox, "exit");
  server.close();
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  if (report.error) throw new Error(report.error);
  if (report.isolated !== isolated) throw new Error(`the page's crossOriginIsolated is ${report.isolated}`);
  return report.results;
}

const inFirefox = { isolated: await runInFirefox(true), "not isolated": await runInFirefox(false) };
for (const name of CASE_NAMES) {
  const inNode = await runCase(name, gridloom, { read: readFile, threads: 1 });
  const differences = Object.entries(inFirefox).flatMap(([page, results]) =>
    Object.keys(inNode).flatMap((part) => (results[name][part] === inNode[part] ? [] : `${part} (${page})`)),
  );
  console.log(`${name}: ${differences.length === 0 ? "the same bytes" : `DIFFERS in ${differences.join(", ")}`}`);
  if (differences.length > 0) process.exitCode = 1;
}
