// The clip "Wave": the right arm rises, turns out and waves, while the left wrist turns over.
// It keys no constrained bone, so a player that ignores the constraints leaves the sleeves in the T-pose.

import { boneIndex } from './skeleton.mjs';

const SECONDS = 3;
const KEYS_PER_SECOND = 10;

/** @type {Record<string, number[][]>} Poses to ease between: seconds, then degrees about X, Y and Z. */
const POSES = {
  Spine: [[0, 0, 0, 0], [0.8, 0, -5, -3], [2.3, 0, -5, -3], [3, 0, 0, 0]],
  Head: [[0, 0, 0, 0], [0.7, -3, -8, 7], [2.4, -3, -4, 5], [3, 0, 0, 0]],
  RightShoulder: [[0, 0, 0, 0], [0.8, 0, 0, -8], [2.3, 0, 0, -8], [3, 0, 0, 0]],
  RightUpperArm: [[0, 0, 0, 74], [0.8, -85, 20, 14], [1.5, -95, 24, 6], [2.3, -85, 20, 14], [3, 0, 0, 74]],
  RightLowerArm: [
    [0, 0, 12, 0], [0.8, 0, 105, 0], [1.1, 0, 65, 0], [1.4, 0, 105, 0], [1.7, 0, 65, 0], [2, 0, 105, 0],
    [2.3, 0, 75, 0], [3, 0, 12, 0],
  ],
  RightHand: [
    [0, 0, 0, 0], [0.9, -40, 15, -10], [1.2, 30, -15, -10], [1.5, -40, 15, -10], [1.8, 30, -15, -10],
    [2.1, -40, 15, -10], [3, 0, 0, 0],
  ],
  LeftUpperArm: [[0, 0, 0, -74], [1, 15, 0, -68], [2.2, 15, 0, -68], [3, 0, 0, -74]],
  LeftLowerArm: [[0, 0, -12, 0], [1, 0, -40, 0], [2.2, 0, -40, 0], [3, 0, -12, 0]],
  LeftHand: [[0, 0, 0, 0], [1.2, -80, 0, 0], [2, -80, 0, 0], [3, 0, 0, 0]],
};

/**
 * @param {number[][]} poses
 * @param {number} time
 */
function anglesAt(poses, time) {
  const next = Math.max(1, poses.findIndex(([at]) => at >= time));
  const [[start, ...from], [end, ...to]] = poses.slice(next - 1);
  const t = (time - start) / (end - start);
  return from.map((angle, axis) => angle + (to[axis] - angle) * t * t * (3 - 2 * t));
}

/**
 * Turns about X first, since that is an arm's own roll, then about Z, then about Y.
 * @param {number[]} degrees
 */
function quaternion(degrees) {
  const [sx, sy, sz] = degrees.map((angle) => Math.sin((angle * Math.PI) / 360));
  const [cx, cy, cz] = degrees.map((angle) => Math.cos((angle * Math.PI) / 360));
  return [
    sx * cy * cz + cx * sy * sz,
    cx * sy * cz + sx * cy * sz,
    cx * cy * sz - sx * sy * cz,
    cx * cy * cz - sx * sy * sz,
  ];
}

/** @returns {import('./gltf-builder.mjs').Track[]} */
export function waveTracks() {
  const times = Array.from({ length: SECONDS * KEYS_PER_SECOND + 1 }, (_, key) => key / KEYS_PER_SECOND);
  return Object.entries(POSES).map(([bone, poses]) => ({
    node: boneIndex(bone),
    path: 'rotation',
    times,
    values: times.map((time) => quaternion(anglesAt(poses, time))),
  }));
}
