import type { Command } from "commander";

export function addPlaygroundCommand(_program: Command): void {}
