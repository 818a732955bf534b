import type { Design } from "../../db/design.js";

/** Gives `prefix` and a number, again and again, but no name that a cell, a net or a port has. */
export function freshNames({ instances, nets, ports }: Design, prefix: string): () => string {
  const taken = new Set([...instances, ...nets, ...ports].map(({ name }) => name));
  let number = 0;
  return () => {
    while (taken.has(`${prefix}${number}`)) number++;
    return `${prefix}${number++}`;
  };
}
