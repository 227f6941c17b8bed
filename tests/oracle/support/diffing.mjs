// Runs `diff`, makes files for it to compare, and has three.js measure what it claims.

import assert from 'node:assert/strict';
import { writeEdited } from './asset-file.mjs';
import { transform } from './optimisers.mjs';
import { degreesBetween, loadInThree, worldTransform } from './playback.mjs';
import { makeLoader, pose } from './player.mjs';
import { run, scratchPath } from './tool.mjs';

/** The report, with the `harms` that decide the exit status. */
export function diff(before, after, ...flags) {
  const { status, stdout, stderr } = run('diff', before, after, '--format', 'json', ...flags);
  assert.notEqual(stdout, '', stderr);
  const report = JSON.parse(stdout);
  const harms = report.changes.filter(({ fails }) => fails);
  assert.equal(status, harms.length > 0 ? 1 : 0);
  return { ...report, harms };
}

export const assertIntact = (before, after, ...flags) =>
  assert.deepEqual(diff(before, after, ...flags).harms, [], `${before} against ${after}`);

export const edited = (file, edit) => writeEdited(file, scratchPath('edited.gltf'), edit);

const NODE_MEMBERS = new Set([
  'node',
  'nodes',
  'source',
  'parent',
  'parentJoint',
  'center',
  'firstPersonBone',
  'bones',
]);

/** Reverses the order of the nodes and the clips. With `stale`, extensions keep the old numbers. */
export function reverseOrder(json, { stale = false } = {}) {
  const { nodes = [], scenes = [], skins = [], animations = [] } = json;
  const moved = (value) => {
    if (Array.isArray(value)) return value.map(moved);
    return value >= 0 && value < nodes.length ? nodes.length - 1 - value : value;
  };
  const renumber = (owner, ...members) =>
    members.filter((key) => key in owner).forEach((key) => (owner[key] = moved(owner[key])));
  const follow = (value) => {
    if (stale || typeof value !== 'object' || value === null) return;
    renumber(value, ...NODE_MEMBERS);
    Object.values(value).forEach(follow);
  };
  nodes.forEach((node) => renumber(node, 'children'));
  scenes.forEach((scene) => renumber(scene, 'nodes'));
  skins.forEach((skin) => renumber(skin, 'joints', 'skeleton'));
  animations.flatMap(({ channels }) => channels).forEach(({ target }) => renumber(target, 'node'));
  [json, ...nodes].forEach(({ extensions }) => follow(extensions));
  nodes.reverse();
  animations.reverse();
}

/** Checks the largest change of motion against three.js, for files with no constraints and a node with a name. */
export async function assertThreeAgrees(before, after, { animation, node, name, time, degrees, metres }) {
  const places = [];
  for (const file of [before, after]) {
    // Node.js cannot decode images, and a copy of the rest has the same nodes and keys.
    const bare = await transform(file, scratchPath('bare.glb'), (document) => {
      const root = document.getRoot();
      [...root.listTextures(), ...root.listMeshes(), ...root.listExtensionsUsed()].forEach((part) => part.dispose());
    });
    const gltf = await loadInThree(bare, makeLoader({ solve: false }));
    const index = file === before ? node : gltf.parser.json.nodes.findIndex((each) => each.name === name);
    pose(gltf, gltf.animations[animation], time);
    places.push(worldTransform(await gltf.parser.getDependency('node', index)));
  }
  const distance = places[0].position.distanceTo(places[1].position);
  const angle = degreesBetween(places[0].rotation, places[1].rotation);
  // three.js does not normalise rounded quaternions, which stretches a limb a little.
  assert.ok(Math.abs(distance - metres) < 1e-3 + 0.02 * metres, `${after}: ${metres} m, and three.js has ${distance}`);
  assert.ok(Math.abs(angle - degrees) < 0.02 + 0.02 * degrees, `${after}: ${degrees}°, and three.js has ${angle}`);
}
