// Runs `fix` as a user does, and has three.js and the Khronos validator judge what it wrote.

import assert from 'node:assert/strict';
import { AnimationClip, Quaternion, QuaternionKeyframeTrack, Vector3 } from 'three';
import { khronosFindings } from '../support/khronos.mjs';
import { compareVertices, loadGeometry, threeVertices } from '../support/skinning.mjs';
import { ERROR, run } from '../support/tool.mjs';

/** Gives the JSON report of each asset. */
export function fix(...args) {
  const { status, stdout, stderr } = run('fix', '--format', 'json', ...args);
  assert.ok(status <= 1, stderr);
  return JSON.parse(stdout).reports;
}

/** The Khronos validator's errors, with no byte offsets, since those move. It gives null for a file that it rejects. */
export const khronosErrors = (file) =>
  khronosFindings(file, ERROR).then(
    (places) => places.map((place) => place.replace(/ \d+$/, '')),
    () => null,
  );

/** Loads a file with one more clip, the last, which bends every bone by 15°. Wrong weights show only in a pose. */
async function loadWithBend(file) {
  const gltf = await loadGeometry(file);
  const turn = new Quaternion().setFromAxisAngle(new Vector3(1, 1, 1).normalize(), Math.PI / 12);
  const tracks = [];
  gltf.scene.traverse(({ isBone, uuid, quaternion }) => {
    if (isBone)
      tracks.push(new QuaternionKeyframeTrack(`${uuid}.quaternion`, [0], quaternion.clone().multiply(turn).toArray()));
  });
  gltf.animations.push(new AnimationClip('bend', 1, tracks));
  return gltf;
}

/**
 * How far apart three.js draws the vertices of two files, as a share of the model's size: at rest, with every bone bent,
 * partway through the first clips, and at `moment`. It gives null if three.js cannot show the first file.
 */
export async function vertexShift(original, mended, moment = {}) {
  let moments;
  let expected;
  try {
    const gltf = await loadWithBend(original);
    const partway = gltf.animations.map(({ duration }, clip) => ({ clip, time: 0.4 * duration }));
    moments = [{}, moment, partway.pop(), ...partway.slice(0, 3)];
    expected = moments.map((each) => threeVertices(gltf, each));
  } catch {
    return null;
  }
  const gltf = await loadWithBend(mended);
  const shifts = moments.map((each, index) => compareVertices(threeVertices(gltf, each), expected[index]));
  return { share: Math.max(...shifts.map(({ share }) => share || 0)), vertices: shifts[0].vertices };
}
