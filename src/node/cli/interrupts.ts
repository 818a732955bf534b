// Ctrl-C, and the signals by which programs and closing terminals ask for the same.
import { discardDrafts, hasWrittenFiles } from "./drafts.js";
import { printError } from "./terminal.js";

export const INTERRUPTED = 130;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** npm passes Ctrl-C on to a child that has already had it from the terminal. */
const ECHO_MS = 300;

/** Of work that can wrap up. */
let controller: AbortController | undefined;
let interruptedAt = 0;
let isWaitingForPipe = false;

export function catchInterrupts(): void {
  for (const signal of SIGNALS) process.on(signal, onInterrupt);
}

function releaseInterrupts(): void {
  for (const signal of SIGNALS) process.off(signal, onInterrupt);
}

function onInterrupt(signal: NodeJS.Signals): void {
  if (controller && !controller.signal.aborted) {
    interruptedAt = performance.now();
    controller.abort();
  } else if (!controller || performance.now() - interruptedAt > ECHO_MS) {
    printInterruption();
    if (!isWaitingForPipe) process.exit(INTERRUPTED);
    // An exit would wait for the thread that waits for the pipe.
    discardDrafts();
    releaseInterrupts();
    process.kill(process.pid, signal);
  }
}

function printInterruption(): void {
  printError(hasWrittenFiles() ? "interrupted; the result so far is saved" : "interrupted");
}

/** Runs work that the first interrupt asks to wrap up. Any other work, or a second interrupt, ends the process. */
export async function interruptibly(work: (signal: AbortSignal) => Promise<number>): Promise<number> {
  controller = new AbortController();
  const { signal } = controller;
  const status = await work(signal).catch((error) => {
    if (!signal.aborted || error?.name !== "AbortError") throw error;
    return INTERRUPTED;
  });
  if (!signal.aborted) return status;
  printInterruption();
  return INTERRUPTED;
}

/** For a call that may block this thread for ever, where no listener could run: a signal then kills as usual. */
export function killably<T>(call: () => T): T {
  releaseInterrupts();
  try {
    return call();
  } finally {
    catchInterrupts();
  }
}

/** For writing to a pipe or a device, whose reader may never come. */
export async function awaitingPipe(write: () => Promise<void>): Promise<void> {
  isWaitingForPipe = true;
  await write().finally(() => {
    isWaitingForPipe = false;
  });
}
