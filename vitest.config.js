import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

const LONG_FILES = /\/test\/(web|package|eco)\/|slurm|example|determinism/;

/** With no earlier run to go by, Vitest takes a file's size for its length, and would leave these to the end. */
class LongFilesFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => Number(LONG_FILES.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "slow" ? "test/**/*.slow.js" : "test/**/*.test.js"],
    setupFiles: ["test/support/setup.js"],
    // The default leaves a core free, which is half of a small machine.
    maxWorkers: "100%",
    // Files share loaded modules, compiled kernels and warm code, so a test must not change what it imports.
    isolate: false,
    sequence: { sequencer: LongFilesFirst },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
