// Measures how far plain three.js playback of a file is from three-vrm solving the original.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Quaternion, Vector3 } from 'three';
import { makeLoader, pose } from './player.mjs';

// three.js reports the progress of data URIs with this browser class.
globalThis.ProgressEvent ??= class extends Event {};

// A prime, so that samples fall between keys, however those are spaced.
const STEPS = 1499;
// Both sides play 32-bit keys, and three.js approximates slerp between close ones.
const SLACK = { degrees: 0.001, metres: 1e-5 };

/** Loads a file that has no external resources and no textures. */
export const loadInThree = (file, loader) => loader.parseAsync(new Uint8Array(readFileSync(file)).buffer, '');

export function worldTransform(object) {
  const [position, rotation] = [new Vector3(), new Quaternion()];
  object.matrixWorld.decompose(position, rotation, new Vector3());
  return { position, rotation };
}

/** Quaternion.angleTo uses acos, whose error near zero is as large as the tolerances. */
export function degreesBetween(a, b) {
  const { x, y, z, w } = a.clone().conjugate().multiply(b);
  return (Math.atan2(Math.hypot(x, y, z), Math.abs(w)) * 360) / Math.PI;
}

/** The worst world-space differences over all nodes and clips, each as {value, where}. */
export async function playbackError(originalFile, playedFile) {
  const original = await loadInThree(originalFile, makeLoader({ solve: true }));
  const played = await loadInThree(playedFile, makeLoader({ solve: false }));
  const [wanted, actual] = await Promise.all([original, played].map(({ parser }) => parser.getDependencies('node')));
  assert.ok(original.userData.vrmNodeConstraintManager.constraints.size > 0, 'three-vrm found no constraint');
  assert.ok(original.animations.length > 0, 'there is no clip to play');

  const worst = { degrees: { value: 0 }, metres: { value: 0 } };
  original.animations.forEach((clip, clipIndex) => {
    for (let step = 0; step <= STEPS; step++) {
      const time = (clip.duration * step) / STEPS;
      pose(original, clip, time);
      pose(played, played.animations[clipIndex], time);
      wanted.forEach((node, index) => {
        const [a, b] = [node, actual[index]].map(worldTransform);
        const errors = { degrees: degreesBetween(a.rotation, b.rotation), metres: a.position.distanceTo(b.position) };
        for (const [unit, value] of Object.entries(errors)) {
          assert.ok(Number.isFinite(value));
          if (value > worst[unit].value) worst[unit] = { value, where: `${node.name} at ${time} s of ${clip.name}` };
        }
      });
    }
  });
  return worst;
}

/** The default tolerances are the tool's. */
export async function assertPlaysLikeOriginal(t, original, baked, tolerance = { degrees: 0.1, metres: 0.001 }) {
  for (const [unit, { value, where }] of Object.entries(await playbackError(original, baked))) {
    t.diagnostic(`worst error: ${value.toPrecision(3)} ${unit}`);
    assert.ok(value <= tolerance[unit] + SLACK[unit], `${where} is off by ${value} ${unit}`);
  }
}
