import { instantiate } from "../../wasm/sta.js";
import type { Table } from "../db/library.js";
import { compileOnce, createMemory, Spans } from "../runtime/kernel.js";

export type Kernel = Awaited<ReturnType<typeof instantiate>> & {
  /** Copies a table into the kernel's memory, and returns what `lookUp` and `gateDelay` know it by. */
  addTable(table: Table): number;
};

export async function loadKernel(): Promise<Kernel> {
  const module = await compileOnce(new URL("../../wasm/sta.wasm", import.meta.url));
  const memory = createMemory();
  const kernel = await instantiate(module, { env: { memory } });
  const spans = new Spans(kernel, memory);
  const addresses = new Map<Table, number>();
  kernel.start();
  return {
    ...Object.getPrototypeOf(kernel),
    ...kernel,
    addTable(table: Table): number {
      const { rows, columns, values } = table;
      const address =
        addresses.get(table) ??
        spans.upload(new Float64Array([rows.length, columns.length].concat(rows, columns, values)));
      addresses.set(table, address);
      return address;
    },
  };
}
