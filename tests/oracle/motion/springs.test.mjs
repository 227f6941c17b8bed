// Baked springs on generated rigs, against three-vrm.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { Euler, Quaternion, Vector3 } from 'three';
import { GltfBuilder } from '../../../testdata/generate/gltf-builder.mjs';
import { springyAvatar, walk } from '../../../testdata/generate/walker.mjs';
import { readAsset } from '../support/asset-file.mjs';
import { khronosFindings } from '../support/khronos.mjs';
import { degreesBetween, loadInThree, worldTransform } from '../support/playback.mjs';
import { makeLoader, pose } from '../support/player.mjs';
import { assertSwingsAsThreeVrm } from '../support/springs.mjs';
import { bake, BINARY, ERROR, scratchPath } from '../support/tool.mjs';

const [ROOT, BODY, ARM, FIRST] = [0, 1, 2, 3];
const CHAIN = [FIRST, FIRST + 1, FIRST + 2, FIRST + 3];
const turn = (...angles) => new Quaternion().setFromEuler(new Euler(...angles)).toArray();

function written(builder) {
  const path = scratchPath('asset.glb');
  writeFileSync(path, builder.toGlb());
  return path;
}

/** The root travels and turns, the body sways on it, and an arm waves. The clip ends in another pose than it starts in. */
const WANDER = {
  seconds: 4,
  travel: (time) => [0.3 * Math.sin(3 * time), 0.05 * time, 0.4 * time],
  heading: (time) => turn(0, 0.5 * time, 0),
  sway: (time) => turn(0.5 * Math.sin(4 * time), 0.3 * time, 0.4 * Math.sin(2.3 * time)),
};

/** This lasts 44.4 steps. The root ends further along a curve. */
const CYCLE = {
  seconds: 0.74,
  travel: (time) => [0.2 * time * time, 0, 1.2 * time],
  heading: (time) => turn(0, 0.4 * time, 0),
  sway: (time) => turn(0.3 * Math.sin((2 * Math.PI * time) / 0.74), 0, 0.2 * Math.cos((2 * Math.PI * time) / 0.74)),
};

/** A chain of four nodes hangs behind the body. `extras` adds to each of them. */
function rig({ seconds, travel, heading, sway }, extras = {}) {
  const builder = new GltfBuilder();
  builder.addNode({ name: 'Root' });
  builder.addNode({ name: 'Body', translation: [0, 1, 0] }, ROOT);
  builder.addNode({ name: 'Arm', translation: [0.02, -0.1, 0] }, BODY);
  for (const node of CHAIN) {
    const translation = node === FIRST ? [0, 0.1, -0.15] : [0.01, -0.12, -0.01];
    builder.addNode({ name: `Hair${node}`, translation, ...extras }, node === FIRST ? BODY : node - 1);
  }
  const times = Array.from({ length: 101 }, (_, key) => (seconds * key) / 100);
  builder.addClip('Move', [
    { node: ROOT, path: 'translation', times, values: times.map(travel) },
    { node: ROOT, path: 'rotation', times, values: times.map(heading) },
    { node: BODY, path: 'rotation', times, values: times.map(sway) },
    { node: ARM, path: 'rotation', times, values: times.map(sway) },
  ]);
  return builder;
}

const FAR_AWAY = { sphere: { offset: [0, -1000, 0], radius: 0 } };
const extended = (shape) => ({
  node: ARM,
  shape: FAR_AWAY,
  extensions: { VRMC_springBone_extended_collider: { specVersion: '1.0', shape } },
});
const SPHERE = { node: ARM, shape: { sphere: { offset: [0, -0.05, -0.03], radius: 0.11 } } };
const CAPSULE = { node: ARM, shape: { capsule: { offset: [-0.2, 0, -0.05], tail: [0.2, -0.1, -0.05], radius: 0.08 } } };

function vrm1({ motion = WANDER, extras, colliders = [], center, nodes = CHAIN, settings = true }) {
  const builder = rig(motion, extras);
  const joints = nodes.map((node, i) => ({
    node,
    ...(settings && { hitRadius: 0.02, stiffness: 1.2 - 0.3 * i, gravityPower: 0.3, dragForce: 0.3 + 0.1 * i }),
  }));
  const collides = colliders.length > 0;
  builder.extend(builder.json, 'VRMC_springBone', {
    specVersion: '1.0',
    ...(collides && { colliders, colliderGroups: [{ colliders: [...colliders.keys()] }] }),
    springs: [{ joints, center, ...(collides && { colliderGroups: [0] }) }],
  });
  if (colliders.some(({ extensions }) => extensions))
    builder.json.extensionsUsed.push('VRMC_springBone_extended_collider');
  return written(builder);
}

/** The chain forks at its second node, whose first child has the higher index. */
function vrm0(center) {
  const builder = rig(WANDER);
  builder.addNode({ name: 'Fork', translation: [0.08, -0.08, 0] }, FIRST + 1);
  builder.json.nodes[FIRST + 1].children.reverse();
  const settings = { stiffiness: 0.8, gravityPower: 0.4, gravityDir: { x: 0, y: -0.8, z: -0.6 }, dragForce: 0.4 };
  builder.extend(builder.json, 'VRM', {
    specVersion: '0.0',
    secondaryAnimation: {
      boneGroups: [{ ...settings, center, hitRadius: 0.02, bones: [FIRST], colliderGroups: [0] }],
      colliderGroups: [{ node: ARM, colliders: [{ offset: { x: 0, y: -0.05, z: 0.03 }, radius: 0.1 }] }],
    },
  });
  return written(builder);
}

const RIGS = {
  'a free chain': {},
  'the default settings': { settings: false },
  'joints that are turned at rest': { extras: { rotation: turn(0.2, 0.7, -0.1) } },
  'scaled joints': { extras: { scale: [1.2, 1.2, 1.2] }, colliders: [SPHERE] },
  'a center that travels': { center: ROOT },
  'a sphere': { colliders: [SPHERE] },
  'a capsule': { colliders: [CAPSULE] },
  'two colliders and a center': { colliders: [CAPSULE, SPHERE], center: ROOT },
  'the inside of a sphere': { colliders: [extended({ sphere: { offset: [0, 0, -0.15], radius: 0.2, inside: true } })] },
  'the inside of a capsule': {
    colliders: [extended({ capsule: { offset: [0, 0.1, -0.15], tail: [0, -0.1, -0.15], radius: 0.12, inside: true } })],
  },
  'a plane': { colliders: [extended({ plane: { offset: [0, 0, -0.13], normal: [0, 0.28, -0.96] } })] },
};
for (const [name, options] of Object.entries(RIGS)) test(name, (t) => assertSwingsAsThreeVrm(t, vrm1(options)));

test('another rate', (t) => assertSwingsAsThreeVrm(t, vrm1({ colliders: [SPHERE] }), { rate: 25 }));
test('VRM 0.x', (t) => assertSwingsAsThreeVrm(t, vrm0(-1)));
test('VRM 0.x with a center', (t) => assertSwingsAsThreeVrm(t, vrm0(ROOT)));

for (const center of [undefined, ROOT]) {
  test(`a loop that travels, ${center === undefined ? 'without' : 'with'} a center`, (t) =>
    assertSwingsAsThreeVrm(t, vrm1({ motion: CYCLE, center }), { loop: true, traveller: 'Root' }));
}

test('an avatar that walks', (t) =>
  assertSwingsAsThreeVrm(t, written(springyAvatar()), { flags: ['--motion', written(walk(4))] }));

test('the keys of a long walk stay within the tolerances between the steps too', async () => {
  const report = scratchPath('report.json');
  const flags = ['--motion', written(walk(30)), '--springs', '--report', report, '--fps', '7.31'];
  const baked = await loadInThree(bake(written(springyAvatar()), scratchPath('baked.glb'), ...flags), makeLoader({}));
  const objects = await baked.parser.getDependencies('node');
  for (const { time, nodes } of JSON.parse(readFileSync(report)).clips[0].frames) {
    pose(baked, baked.animations.at(-1), time);
    for (const { node, name, world } of nodes) {
      const { position, rotation } = worldTransform(objects[node]);
      assert.ok(degreesBetween(rotation, new Quaternion(...world.rotation)) <= 0.1, `${name} turns off at ${time} s`);
      assert.ok(position.distanceTo(new Vector3(...world.translation)) <= 0.001, `${name} moves off at ${time} s`);
    }
  }
});

test('a bake changes only what it has to, and is the same again and on one processor', async () => {
  const avatar = written(springyAvatar());
  const flags = ['--motion', written(walk(20)), '--springs'];
  const once = bake(avatar, scratchPath('baked.glb'), ...flags);
  const [before, after] = [avatar, once].map(readAsset);
  assert.deepEqual(after.json.extensions, before.json.extensions);
  assert.deepEqual(after.views.slice(0, before.views.length), before.views);
  assert.deepEqual(await khronosFindings(once, ERROR), []);
  assert.ok(readFileSync(bake(once, scratchPath('baked.glb'), ...flags)).equals(readFileSync(once)));

  const processor = readFileSync('/proc/self/status', 'utf8').match(/Cpus_allowed_list:\s*(\d+)/)[1];
  const alone = scratchPath('baked.glb');
  assert.equal(spawnSync('taskset', ['-c', processor, BINARY, 'bake', avatar, ...flags, '-o', alone]).status, 0);
  assert.ok(readFileSync(alone).equals(readFileSync(once)));
});
