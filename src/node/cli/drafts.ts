// A command's files appear together or not at all: each is written beside its target, and all are renamed at the end.
import { renameSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";

/** By their targets. */
const drafts = new Map<string, string>();
/** Those that were made for the files, innermost first. */
const folders: string[] = [];
let hasPublished = false;

export function draftFor(target: string): string {
  const draft = drafts.get(target) ?? join(dirname(target), `.gridloom-${process.pid}-${drafts.size}.tmp`);
  drafts.set(target, draft);
  return draft;
}

/** Has a new folder removed again, should it stay empty. */
export function draftFolder(path: string): void {
  folders.push(path);
}

export function publishDrafts(): void {
  for (const [target, draft] of drafts) {
    renameSync(draft, target);
    hasPublished = true;
  }
  drafts.clear();
}

export function hasWrittenFiles(): boolean {
  return hasPublished;
}

export function discardDrafts(): void {
  try {
    for (const draft of drafts.values()) rmSync(draft, { force: true });
    for (const folder of folders) rmdirSync(folder);
  } catch {
    // A folder that holds anything stays, and so do those around it.
  }
}
