// The package's entry point in browsers.
import { installHost } from "../runtime/host.js";
import { webHost } from "./host.js";

installHost(webHost);

export * from "../index.js";
