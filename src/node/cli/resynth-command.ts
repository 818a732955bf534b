import type { Command } from "commander";

export function addResynthCommand(_program: Command): void {}
