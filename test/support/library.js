// The library from its source, on the kernels that have assertions and bounds checks.
import { readFileSync } from "node:fs";
import "../../src/node/index.js";
import { nodeHost } from "../../src/node/host.js";
import { installHost } from "../../src/runtime/host.js";

const debugKernels = {};
const debugKernelUrl = (name) => new URL(`../../wasm/debug/${name}.wasm`, import.meta.url);

export const debugHost = {
  ...nodeHost,
  compile: (url) => nodeHost.compile(new URL(url.href.replace(/wasm\/([\w-]+\.wasm)$/, "wasm/debug/$1"))),
  inlinedKernel: (name) => (debugKernels[name] ??= new WebAssembly.Module(readFileSync(debugKernelUrl(name)))),
};
installHost(debugHost);

export * from "../../src/index.js";

export async function onHost(host, work) {
  installHost(host);
  try {
    return await work();
  } finally {
    installHost(debugHost);
  }
}
