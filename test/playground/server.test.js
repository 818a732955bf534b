import { once } from "node:events";
import { request } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { workspace } from "../support/cli.js";
import { startPlayground } from "../support/playground-server.js";

test("serves the site and nothing else, with the headers that isolate it", async () => {
  const { url, close } = await startPlayground();
  onTestFinished(close);
  const { hostname, port } = new URL(url);
  expect(hostname).toBe("127.0.0.1");
  // Not `fetch`, which would tidy the paths before it sent them.
  const ask = async (path, method = "GET") => {
    const [response] = await once(request({ hostname, port, path, method, agent: false }).end(), "response");
    return response.resume();
  };

  expect((await ask("/?from=a-link")).headers).toMatchObject({
    "content-type": "text/html; charset=utf-8",
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-embedder-policy": "require-corp",
  });
  for (const path of ["/../index.js", "/../../package.json", "/%2e%2e/index.js", "/assets/", "/%"])
    expect((await ask(path)).statusCode, path).toBe(404);
  expect((await ask("/", "POST")).statusCode).toBe(405);

  const { gridloom } = workspace();
  expect(gridloom("playground", "--port", port)).toMatchObject({
    status: 2,
    stderr: `gridloom: cannot listen on port ${port}: address already in use\n`,
  });
  expect(gridloom("playground", "--port", "70000").status).toBe(2);
});
