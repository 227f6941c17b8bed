// Runs `fix` as a user does, and has three.js and the Khronos validator judge what it wrote.

import assert from 'node:assert/strict';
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

/**
 * How far apart three.js draws the vertices of two files, as a share of the model's size: at rest, and partway through
 * the first clips. It gives null if three.js cannot show the first file.
 */
export async function vertexShift(original, mended) {
  let moments;
  let expected;
  try {
    const gltf = await loadGeometry(original);
    moments = [{}, ...gltf.animations.slice(0, 3).map(({ duration }, clip) => ({ clip, time: 0.4 * duration }))];
    expected = moments.map((moment) => threeVertices(gltf, moment));
  } catch {
    return null;
  }
  const gltf = await loadGeometry(mended);
  const shifts = moments.map((moment, index) => compareVertices(threeVertices(gltf, moment), expected[index]));
  return { share: Math.max(...shifts.map(({ share }) => share || 0)), vertices: shifts[0].vertices };
}
