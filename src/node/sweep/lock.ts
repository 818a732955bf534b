// One sweep to a folder. Each leaves a claim and then looks for others, so two can never both find themselves alone,
// and a dead sweep's claim can be removed without a race.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { InputError } from "../../base/errors.js";
import { PRIVATE } from "./store.js";

const HEARTBEAT_MS = 10_000;
/** Another machine's processes cannot be asked, so its claim lapses when it is no longer renewed. */
const LAPSE_MS = 60_000;
const ATTEMPTS = 5;
const LONGEST_BACKOFF_MS = 100;

export async function withLock<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const claims = join(folder, PRIVATE, "locks");
  const host = encodeURIComponent(hostname());
  const name = `${process.pid}-${birthOf(process.pid)}@${host}`;
  const own = join(claims, name);
  const renew = (): void => {
    mkdirSync(claims, { recursive: true });
    writeFileSync(own, "\n");
  };

  /** Ages are measured against our own claim, so that only the file server's clock counts. */
  const isLive = (claim: string): boolean => {
    const [, pid, birth, itsHost] = /^(\d+)-(\d+)@(.*)$/.exec(claim) ?? [];
    if (pid === undefined) return false;
    if (itsHost === host) return birthOf(Number(pid)) === birth;
    const renewed = statSync(join(claims, claim), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    return statSync(own).mtimeMs - renewed < LAPSE_MS;
  };

  for (let attempt = 1; ; attempt++) {
    try {
      renew();
    } catch {
      throw new InputError("cannot make a folder here, or cannot write to it", { source: folder });
    }
    const others = readdirSync(claims).filter((claim) => claim !== name);
    const rival = others.find(isLive);
    if (!rival) {
      for (const claim of others) rmSync(join(claims, claim), { force: true });
      break;
    }
    rmSync(own, { force: true });
    if (attempt === ATTEMPTS) {
      const holder = rival.replace(/-\d+@/, " on ");
      const hint = rival.endsWith(`@${host}`) ? "" : "; if it was killed, its claim lapses within a minute";
      throw new InputError(`another sweep is using this folder (process ${holder})${hint}`, { source: folder });
    }
    // Two that start together both step back, and must not return together.
    await setTimeout(Math.random() * LONGEST_BACKOFF_MS);
  }

  const heartbeat = setInterval(renew, HEARTBEAT_MS).unref();
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    rmSync(own, { force: true });
  }
}

/** Undefined if the process is dead. Linux tells when it started, which shows up a number that has been used again. */
function birthOf(pid: number): string | undefined {
  try {
    if (!existsSync("/proc/self/stat")) return process.kill(pid, 0) && "0";
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const [state, ...fields] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return state === "Z" ? undefined : fields[18];
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM" ? "0" : undefined;
  }
}
