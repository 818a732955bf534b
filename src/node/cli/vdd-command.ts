import type { Command } from "commander";

export function addVddCommand(_program: Command): void {}
