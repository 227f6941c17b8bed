import type { Overview } from '../../npm/src/api/results.js';

const nameOr = (name: string | undefined, kind: string, index: number): string =>
  name === undefined || name === '' ? `${kind} ${String(index)}` : name;

export const nodeName = (rig: Overview, node: number): string => nameOr(rig.nodes[node]?.name, 'node', node);

export const clipName = (rig: Overview, animation: number): string =>
  nameOr(rig.clips[animation]?.name, 'clip', animation);

export const seconds = (time: number): string => `${time.toFixed(2)} s`;
