import type { Command } from "commander";

export function addFpgaCommand(_program: Command): void {}
