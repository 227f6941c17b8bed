// Follows the bones of a humanoid through a bake's report, or through a source that three.js or our BVH reader plays.

import assert from 'node:assert/strict';
import { Quaternion, Vector3 } from 'three';
import { readAsset, writeEdited } from './asset-file.mjs';
import { readBvh } from './bvh.mjs';
import { loadInThree, worldTransform } from './playback.mjs';
import { makeLoader, pose } from './player.mjs';
import { run, scratchPath } from './tool.mjs';

export const LIMBS = ['left', 'right'].flatMap((side) =>
  [
    ['UpperArm', 'LowerArm'],
    ['LowerArm', 'Hand'],
    ['UpperLeg', 'LowerLeg'],
    ['LowerLeg', 'Foot'],
  ].map((pair) => pair.map((part) => side + part)),
);

export const degreesApart = (a, b) => (Math.atan2(a.clone().cross(b).length(), a.dot(b)) * 180) / Math.PI;

/** Maps each bone to its node's index. */
function bonesOf(file) {
  const { nodes } = JSON.parse(run('inspect', file, '--format', 'json').stdout);
  return Object.fromEntries(nodes.filter(({ bone }) => bone).map(({ bone, node }) => [bone, node]));
}

const mapBones = (bones, valueOf) =>
  Object.fromEntries(Object.entries(bones).map(([bone, node]) => [bone, valueOf(node)]));

/** The frames of the first clip of a bake, each with a time and every bone's world position and rotation. */
export function bakedFrames(avatar, ...flags) {
  const { status, stdout, stderr } = run('bake', avatar, ...flags, '--all-nodes', '--report', '-');
  assert.equal(status, 0, stderr);
  const bones = bonesOf(avatar);
  const frames = JSON.parse(stdout).clips[0].frames.map(({ time, nodes }) => ({
    time,
    at: mapBones(bones, (node) => new Vector3(...nodes[node].world.translation)),
    turn: mapBones(bones, (node) => new Quaternion(...nodes[node].world.rotation)),
  }));
  return { frames, notes: stderr };
}

/** Loads only the nodes and the clips, since Node decodes no images and some files lack their mesh data. */
function loadBare(file) {
  const bare = writeEdited(file, scratchPath('bare.gltf'), (json) => {
    for (const node of json.nodes) for (const key of ['mesh', 'skin', 'weights']) delete node[key];
    for (const key of ['meshes', 'skins', 'materials', 'textures', 'images', 'extensionsRequired']) delete json[key];
    for (const clip of json.animations ?? [])
      clip.channels = clip.channels.filter(({ target }) => target.path !== 'weights');
  });
  return loadInThree(bare, makeLoader({ solve: false }));
}

/** Plays a clip of a glTF file, or a BVH file, with no help from the tool but for which node is which bone. */
export async function sourcePlayer(file, clip = 0) {
  const bones = bonesOf(file);
  if (file.endsWith('.bvh')) {
    const bvh = readBvh(file);
    const frameAt = (time) => Math.min(Math.round(time / bvh.frameTime), bvh.frameCount - 1);
    const at = (time) => {
      const positions = bvh.positions(frameAt(time));
      return mapBones(bones, (node) => new Vector3(...positions[node]));
    };
    return { at, fps: 1 / bvh.frameTime };
  }
  const gltf = await loadBare(file);
  const nodes = await gltf.parser.getDependencies('node');
  const at = (time) => {
    pose(gltf, gltf.animations[clip], time);
    return mapBones(bones, (node) => worldTransform(nodes[node]).position);
  };
  return { at, fps: 30 };
}

/** A copy of a file whose nodes hold one frame of a clip, as exporters leave them. */
export async function withFrameInNodes(file, clip, share) {
  const gltf = await loadBare(file);
  const nodes = await gltf.parser.getDependencies('node');
  pose(gltf, gltf.animations[clip], share * gltf.animations[clip].duration);
  const keyed = readAsset(file).json.animations[clip].channels.map(({ target }) => target);
  return writeEdited(file, scratchPath('posed.gltf'), (json) => {
    for (const { node, path } of keyed.filter((target) => target.path !== 'weights')) {
      const { position, quaternion, scale } = nodes[node];
      json.nodes[node][path] = { translation: position, rotation: quaternion.normalize(), scale }[path].toArray();
    }
  });
}

/** The turn about +Y that best lays the limbs of `sources` onto those of `frames`. The two rigs may face different ways. */
function headingBetween(sources, frames) {
  let [sine, cosine] = [0, 0];
  sources.forEach((source, index) => {
    for (const [from, to] of [...LIMBS, ['leftUpperLeg', 'rightUpperLeg']]) {
      const [a, b] = [source, frames[index].at].map((at) => at[from] && at[to]?.clone().sub(at[from]).normalize());
      if (a && b) [sine, cosine] = [sine + a.z * b.x - a.x * b.z, cosine + a.x * b.x + a.z * b.z];
    }
  });
  const quarters = Math.round(Math.atan2(sine, cosine) / (Math.PI / 2));
  return new Quaternion().setFromAxisAngle(new Vector3(0, 1, 0), (quarters * Math.PI) / 2);
}

/** The largest angle between a limb of the source and the same limb of the bake, as {degrees, where}. */
export function worstLimb(player, frames) {
  const sources = frames.map(({ time }) => player.at(time));
  const heading = headingBetween(sources, frames);
  let worst = { degrees: -1, where: '' };
  frames.forEach(({ time, at }, index) => {
    for (const [from, to] of LIMBS.filter((pair) => pair.every((bone) => at[bone] && sources[index][bone]))) {
      const wanted = sources[index][to].clone().sub(sources[index][from]).applyQuaternion(heading);
      const degrees = degreesApart(wanted, at[to].clone().sub(at[from]));
      assert.ok(Number.isFinite(degrees), `${from} has no direction at ${time} s`);
      if (degrees > worst.degrees) worst = { degrees, where: `${from} at ${time} s` };
    }
  });
  assert.ok(worst.degrees >= 0, 'the source and the bake have no limb in common');
  return worst;
}
