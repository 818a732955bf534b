/** The project's one source of randomness: 32 bits that depend only on the seed and the work item. */
export function randomBits(seed: u32, item: u32): u32 {
  return mix(mix(seed) + item * 0x9e3779b9);
}

function mix(value: u32): u32 {
  let bits = (value ^ (value >> 16)) * 0x7feb352d;
  bits = (bits ^ (bits >> 15)) * 0x846ca68b;
  return bits ^ (bits >> 16);
}
