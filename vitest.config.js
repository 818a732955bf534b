import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    setupFiles: ["test/support/setup.js"],
    // The default leaves a core free, which is half of a small machine.
    maxWorkers: "100%",
    // Files share loaded modules, compiled kernels and warm code, so a test must not change what it imports.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
