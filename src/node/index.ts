// The package's entry point in Node.
import { installHost } from "../runtime/host.js";
import { nodeHost } from "./host.js";

installHost(nodeHost);

export * from "../index.js";
