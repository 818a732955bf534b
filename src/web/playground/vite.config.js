import { defineConfig } from "vite";

export default defineConfig({
  root: import.meta.dirname,
  // Relative, so that the site works under any path.
  base: "./",
  build: { outDir: "../../../dist/playground", emptyOutDir: true, assetsInlineLimit: 0, reportCompressedSize: false },
  // Modules, so that a worker loads only the code of the jobs that it is given.
  worker: { format: "es" },
});
