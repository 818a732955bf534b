// The boundary of routing among power domains: that of the router, with passes that obey a power plan.
import { Span } from "../../core/span";
import { Job, Pass } from "../../route/global/job";
import { join as joinRouting } from "../../route/global/state";
import { PowerJob } from "./job";
import { Domains } from "./supply";
import { PowerThread } from "./thread";

export { allocateSpan } from "../../core/span";
export {
  cancelPass,
  convertSegments,
  countSegments,
  createJob,
  createTiming,
  isPassDone,
  lowerBound,
  maxOverflow,
  netBounds,
  orderByWirePerPin,
  roomOnPlane,
  searchSteps,
  setRerouteRules,
  signalAddress,
  survey,
  totalLength,
  updateCosts,
  useGrid,
  viaCount,
  wireBounds,
} from "../../route/global/index";
export { Pass } from "../../route/global/job";

let job = changetype<PowerJob>(0);
let thread = changetype<PowerThread>(0);

/** The arguments are those of `Domains`. */
export function createDomains(
  domainAt: usize,
  forbiddenAt: usize,
  forbiddenCount: i32,
  higher: usize,
  unpowered: usize,
  drivingLengths: usize,
  shifterCost: i32,
): usize {
  return changetype<usize>(
    new Domains(
      changetype<Span<u8>>(domainAt),
      changetype<Span<u16>>(forbiddenAt),
      forbiddenCount,
      changetype<Span<u32>>(higher),
      changetype<Span<u32>>(unpowered),
      changetype<Span<i32>>(drivingLengths),
      shifterCost,
    ),
  );
}

/** From what `createJob` and `createDomains` return. */
export function createPowerJob(routing: usize, domains: usize, isPublished: bool): usize {
  return changetype<usize>(new PowerJob(changetype<Job>(routing), changetype<Domains>(domains), isPublished));
}

export function join(jobAddress: usize): void {
  job = changetype<PowerJob>(jobAddress);
  thread = new PowerThread(job);
  joinRouting(changetype<usize>(job.routing));
}

export function work(netCount: i32): bool {
  return thread.work(netCount);
}

export function startPass(pass: Pass, first: i32, end: i32): void {
  job.isLegalising = false;
  job.routing.start(pass, first, end);
}

export function startLegalising(): void {
  job.startLegalising();
}

/** Whether any net breaks a rule that a search may yet repair. */
export function mayLegalise(): bool {
  for (let net = 0; net < job.routing.nets.count; net++) if (job.mayBeRepaired(net)) return true;
  return false;
}

export function saveRoutes(): void {
  job.routing.routes.save(thread.pool);
  job.saved.copy(job.standings);
}

export function restoreRoutes(): void {
  job.routing.routes.restore(thread.pool);
  job.standings.copy(job.saved);
}
