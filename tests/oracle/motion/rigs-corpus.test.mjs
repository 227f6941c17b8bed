// Real rigs as avatars and as motions, with no bone map, against the sources as three.js and our BVH reader play them.

import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { bakedFrames, LIMBS, sourcePlayer, withFrameInNodes, worstLimb } from '../support/bodies.mjs';
import { degreesBetween } from '../support/playback.mjs';
import { run, sharedOrSkip, testdata } from '../support/tool.mjs';

const corpus = sharedOrSkip('corpus');
const rig = (name) => join(corpus, 'rigs', `${name}.glb`);
const real = (path) => join(corpus, 'real', path);

const WALK = real('motions/walk.glb');
const PLAIN_AVATAR = rig('mannequin-with-clips');
/** Each has a clip that moves the whole body. */
const MOTIONS = [
  [rig('feet-on-the-root'), 'CharacterArmature|Walk'],
  [rig('feet-on-the-root'), 'CharacterArmature|Death'],
  [rig('in-centimetres'), 'Walking'],
  [rig('joints-named-for-bones'), 'stand_idle'],
  [rig('mannequin-with-clips'), 'YMCA'],
  [rig('mannequiny'), 'run_root.001'],
  [rig('rests-in-a-pose'), 'idle'],
  [rig('split-deform-chains'), 'Walk'],
  [real('skinned/CesiumMan.glb'), '0'],
  [real('skinned/Knight.glb'), 'Walking_A'],
  [real('skinned/rigged-figure/RiggedFigure.gltf'), '0'],
  [WALK, '0'],
];
const AVATARS = [
  ...new Set(MOTIONS.map(([file]) => file)),
  rig('fists'),
  rig('legs-beside-the-hips'),
  real('skinned/mannequin.glb'),
];

function clipIndex(file, name) {
  const { clips } = JSON.parse(run('inspect', file, '--format', 'json').stdout);
  return /^\d+$/.test(name) ? Number(name) : clips.findIndex((clip) => clip.name === name);
}

function assertLimbsFollow(t, player, frames) {
  const { degrees, where } = worstLimb(player, frames);
  t.diagnostic(`worst limb: ${degrees.toFixed(2)}°`);
  assert.ok(degrees < 5, `${where} is off by ${degrees}°`);
}

function worstTurn(frames, others) {
  const turns = frames.flatMap(({ turn }, index) =>
    Object.keys(turn).map((bone) => degreesBetween(turn[bone], others[index].turn[bone])),
  );
  return Math.max(...turns);
}

for (const avatar of AVATARS) {
  test(`${basename(avatar)} walks, in one piece`, async (t) => {
    const { frames } = bakedFrames(avatar, '--motion', WALK);
    assertLimbsFollow(t, await sourcePlayer(WALK), frames);
    for (const [from, to] of [...LIMBS, ['hips', 'leftUpperLeg']]) {
      const lengths = frames.map(({ at }) => at[from].distanceTo(at[to]));
      assert.ok(Math.max(...lengths) < 1.01 * Math.min(...lengths), `${from} comes apart from ${to}`);
    }
  });
}

for (const [file, name] of MOTIONS) {
  test(`${name} of ${basename(file)} plays, whichever frame the nodes hold`, async (t) => {
    const clip = clipIndex(file, name);
    const play = (motion) =>
      bakedFrames(PLAIN_AVATAR, '--motion', motion, '--animation', `${clip}`, '--fps', '10').frames;
    const walk = (avatar) => bakedFrames(avatar, '--motion', WALK, '--fps', '10').frames;
    const [frames, walking] = [play(file), walk(file)];
    assertLimbsFollow(t, await sourcePlayer(file, clip), frames);
    for (const share of [0.2, 0.55, 1]) {
      const posed = await withFrameInNodes(file, clip, share);
      const others = play(posed);
      const [asMotion, asAvatar] = [worstTurn(frames, others), worstTurn(walking, walk(posed))];
      const hips = Math.max(...frames.map(({ at }, index) => at.hips.distanceTo(others[index].at.hips)));
      t.diagnostic(
        `frame at ${share}: ${asMotion.toFixed(2)}° and ${hips.toFixed(3)} m as motion, ${asAvatar.toFixed(2)}° as avatar`,
      );
      assert.ok(asMotion < 3 && asAvatar < 3 && hips < 0.02);
    }
  });
}

for (const name of readdirSync(join(corpus, 'bvh'))) {
  test(`${name} bakes as its own forward kinematics say`, async (t) => {
    const file = join(corpus, 'bvh', name);
    const player = await sourcePlayer(file);
    for (const avatar of [PLAIN_AVATAR, testdata('mannequin.gltf')])
      assertLimbsFollow(
        t,
        player,
        bakedFrames(avatar, '--motion', file, '--fps', `${player.fps / 6}`).frames.slice(0, -1),
      );
  });
}

for (const animal of [rig('horse'), rig('alpaca'), real('skinned/fox/Fox.gltf')]) {
  test(`${basename(animal)} is refused as an animal`, () => {
    const { status, stderr } = run('bake', animal, '--motion', WALK);
    assert.equal(status, 1);
    assert.match(stderr, /is no humanoid: it is built like an animal/);
  });
}
