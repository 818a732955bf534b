import type { Effort } from "./options.js";
import type { Stage } from "./router.js";
import { assignLayers, negotiate, patterns, reshape, shorten } from "./stages.js";
const T = (name: string, value: number): number => (globalThis as any).TUNE?.[name] ?? value;

export function defaultMethod(_effort: Effort, hasLayers: boolean): Stage[] {
  const planar = [patterns(), reshape(T("re",1)), negotiate({ pace: T("pace",1), patience: T("pat",1) }), shorten(T("sh",hasLayers?0:1), T("ec2",0))];
  return hasLayers ? [...planar, assignLayers(), reshape(T("re3",0)), ...(T("re3",0)?[negotiate({ pace: T("pace3",1), patience: 1 })]:[]), shorten(T("sh3",1), T("ec",0.15))] : planar;
}
