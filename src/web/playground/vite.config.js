import { defineConfig } from "vite";

/** Notes that say nothing about the site: how long the build took, and that a report's code is used in two ways. */
const checks = { pluginTimings: false, ineffectiveDynamicImport: false };

export default defineConfig({
  root: import.meta.dirname,
  // Relative, so that the site works under any path.
  base: "./",
  build: {
    outDir: "../../../dist/playground",
    emptyOutDir: true,
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    rolldownOptions: { checks },
  },
  // Modules, so that a worker loads only the code of its jobs. HiGHS imports node:module only in Node.
  worker: { format: "es", rolldownOptions: { checks, external: ["node:module"] } },
});
