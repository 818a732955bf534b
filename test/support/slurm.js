// A real Slurm of one node, with everything that it has in one temporary folder, listening on loopback alone.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { hostname, tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { requireProgram } from "./programs.js";

export const MAX_ARRAY_SIZE = 4;

export async function until(what, isSo) {
  const deadline = Date.now() + 45_000;
  while (!isSo()) {
    if (Date.now() > deadline) throw new Error(`gave up waiting until ${what}`);
    await setTimeout(50);
  }
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

/** Slurm binds to the address of the machine's name, so where it can, it is given the name `localhost`. */
async function loopbackPrefix() {
  const prefix = ["unshare", "--uts", "sh", "-c", 'hostname localhost && exec "$@"', "sh"];
  if (spawnSync(prefix[0], [...prefix.slice(1), "true"]).status === 0)
    return { prefix, host: "localhost", address: "127.0.0.1" };
  const { address } = await lookup(hostname(), 4);
  if (!address.startsWith("127.")) throw new Error(`Slurm would listen on ${address}, which is not loopback`);
  return { prefix: [], host: hostname().split(".")[0], address };
}

function configuration(folder, { host, address }, [controllerPort, nodePort]) {
  const { username } = userInfo();
  return `ClusterName=gridloom
SlurmctldHost=${host}(${address})
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthType=auth/munge
CredType=cred/munge
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=${MAX_ARRAY_SIZE}
NodeName=node NodeHostname=${host} NodeAddr=${address} CPUs=4
PartitionName=main Nodes=node Default=YES State=UP
`;
}

/** Resolves once the node takes jobs. `env` leads Slurm's commands to this cluster. */
export async function startSlurm(context) {
  const names = ["munged", "slurmctld", "slurmd", "sbatch", "ss"];
  const [munged, slurmctld, slurmd] = names.map((name) => requireProgram(context, name));
  const [loopback, ports] = await Promise.all([loopbackPrefix(), freePorts(2)]);
  const folder = mkdtempSync(join(tmpdir(), "gridloom-slurm-"));
  const path = (name) => join(folder, name);
  // Munge wants every user to be able to reach its socket.
  chmodSync(folder, 0o755);
  for (const name of ["state", "spool"]) mkdirSync(path(name));
  writeFileSync(path("munge.key"), randomBytes(128), { mode: 0o600 });
  writeFileSync(path("slurm.conf"), configuration(folder, loopback, ports));

  const env = { PATH: process.env.PATH, SLURM_CONF: path("slurm.conf") };
  const ask = (program, ...words) => execFileSync(program, words, { env, encoding: "utf8" }).trim();
  const log = openSync(path("daemons.log"), "w");
  const daemons = [];
  const launch = (...words) => {
    const [program, ...rest] = [...loopback.prefix, ...words];
    const daemon = spawn(program, rest, { env, cwd: folder, stdio: ["ignore", log, log] });
    daemons.push({ daemon, ended: once(daemon, "exit") });
  };
  const listeners = () =>
    ask("ss", "--listening", "--tcp", "--udp", "--numeric", "--processes")
      .split("\n")
      .filter((line) => daemons.some(({ daemon }) => line.includes(`pid=${daemon.pid},`)))
      .map((line) => line.split(/\s+/)[4]);
  const jobs = () => ask("squeue", "--array", "--noheader", "--format=%i %T").split("\n").filter(Boolean);
  const halt = async () => {
    for (const { daemon, ended } of daemons.reverse()) {
      daemon.kill();
      await ended;
    }
    rmSync(folder, { recursive: true, force: true });
  };

  try {
    const files = ["key", "pid", "seed", "log"].map((kind) => `--${kind}-file=${path(`munge.${kind}`)}`);
    launch(munged, "--foreground", `--socket=${path("munge.socket")}`, "--origin=127.0.0.1", ...files);
    await until("munge listens", () => existsSync(path("munge.socket")));
    launch(slurmctld, "-D");
    await until("the controller runs", () => readFileSync(path("daemons.log"), "utf8").includes("Running as primary"));
    launch(slurmd, "-D", "-N", "node");
    await until("the node is idle", () => ask("sinfo", "--noheader", "--format=%T") === "idle");
  } catch (error) {
    error.message += `\n${readFileSync(path("daemons.log"), "utf8")}`;
    await halt();
    throw error;
  }

  const stop = async () => {
    try {
      ask("scancel", "--partition=main");
      await until("the queue is empty", () => jobs().length === 0);
    } finally {
      await halt();
    }
  };
  return { env, ask, jobs, listeners, stop };
}
