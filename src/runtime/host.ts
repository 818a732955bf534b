/** What a worker needs to join a job. */
export interface WorkerInvitation {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  job: number;
}

export interface WorkerHandle {
  stop(): Promise<void>;
}

/** The few things that differ between Node and browsers. Each entry point installs its own. */
export interface Host {
  /** How many threads can share memory here. */
  maxThreads: number;
  cores: number;
  /** The most that JavaScript's objects may take. */
  heapBytes(): number;
  compile(url: URL): Promise<WebAssembly.Module>;
  /** Takes the place of a kernel that comes inlined, because synchronous functions need it. */
  inlinedKernel?(name: string): WebAssembly.Module;
  startWorker(invitation: WorkerInvitation, onFailure: (error: Error) => void): WorkerHandle;
  /** Returns when the word changes from `value`, or after a few milliseconds. */
  waitForChange(word: Int32Array, value: number): Promise<unknown> | undefined;
  /** Lets timers, signals and painting have their turn. */
  yieldControl(): Promise<void>;
  /** Returns undefined if the start of the data, or all of it, makes more bytes than `limit` allows for its length. */
  gunzip(bytes: Uint8Array, limit: (packedBytes: number) => number): Uint8Array | undefined;
  /** The same, a chunk at a time. */
  gunzipStream(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
}

let installed: Host | undefined;

export function installHost(host: Host): void {
  installed = host;
}

export function currentHost(): Host {
  if (!installed) throw new Error('import from "gridloom", which sets up the platform');
  return installed;
}
