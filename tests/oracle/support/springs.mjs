// Swings springs with three-vrm, and compares that with baked keys as plain three.js plays them.

import assert from 'node:assert/strict';
import { VRMSpringBoneLoaderPlugin } from '@pixiv/three-vrm';
import { AnimationMixer, LoopOnce, Matrix4 } from 'three';
import { writeEdited } from './asset-file.mjs';
import { degreesBetween, loadInThree, worldTransform } from './playback.mjs';
import { makeLoader } from './player.mjs';
import { bake, scratchPath } from './tool.mjs';

const SETTLING_STEPS = 60;
/** A loop plays for at least this many seconds before it is compared. */
const WARM_UP = 20;

/** Gives a function that poses the asset at a time in its last clip. */
function playerOf(gltf) {
  const mixer = new AnimationMixer(gltf.scene);
  const action = mixer.clipAction(gltf.animations.at(-1)).setLoop(LoopOnce);
  action.clampWhenFinished = true;
  return (time) => {
    action.reset().play();
    mixer.setTime(time);
    gltf.scene.updateMatrixWorld(true);
  };
}

/** three-vrm takes an absent drag as 0.4, not 0.5, and leaves the gravity of VRM 0.x in Unity's axes. */
function followSpecification({ extensions }) {
  for (const { joints } of extensions.VRMC_springBone?.springs ?? []) {
    for (const joint of joints) joint.dragForce ??= 0.5;
  }
  for (const { gravityDir } of extensions.VRM?.secondaryAnimation.boneGroups ?? []) gravityDir.z *= -1;
}

/** Leaves out the meshes, since Node decodes no images and some real files lack their data. */
function withoutMeshes(json) {
  json.nodes = json.nodes.map((node) => ({ ...node, mesh: undefined, skin: undefined }));
  delete json.skins;
}

const loadBones = (file, loader, edit = () => {}) =>
  loadInThree(
    writeEdited(file, scratchPath('bones.gltf'), (json) => [withoutMeshes, edit].forEach((change) => change(json))),
    loader,
  );

/** Loads a bake that has keys for the body alone, so that the springs are left to three-vrm. */
async function loadJudge(file, flags) {
  const body = bake(file, scratchPath('body.gltf'), ...flags, '--tolerance-degrees', '0.01');
  const loader = makeLoader({ solve: false }).register((parser) => new VRMSpringBoneLoaderPlugin(parser));
  const gltf = await loadBones(body, loader, followSpecification);
  for (const joint of gltf.userData.vrmSpringBoneManager.joints) {
    // Without this, three-vrm measures a bone from its head in this step to its tail in the last one.
    const update = joint.update.bind(joint);
    joint.update = (seconds) => {
      (joint.child ?? joint.bone).updateWorldMatrix(true, false);
      update(seconds);
    };
  }
  return gltf;
}

/**
 * Asserts that the springs of the last clip are baked to within 1° of three-vrm in 95% of samples. `flags` choose the
 * motion. For a clip that is to `loop`, three-vrm plays it over and over, and goes on from where `traveller` has got to.
 */
export async function assertSwingsAsThreeVrm(t, file, { flags = [], rate = 60, loop = false, traveller } = {}) {
  const judge = await loadJudge(file, flags);
  const springs = judge.userData.vrmSpringBoneManager;
  const output = bake(file, scratchPath('baked.gltf'), ...flags, '--springs', '--spring-rate', `${rate}`, '--strip');
  const baked = await loadBones(output, makeLoader({ solve: false }));
  const nodes = await baked.parser.getDependencies('node');
  const judgeNodes = await judge.parser.getDependencies('node');
  const pairs = [...springs.joints].map(({ bone }) => [bone, nodes[judgeNodes.indexOf(bone)], bone.quaternion.clone()]);
  const [poseJudge, poseBaked] = [judge, baked].map(playerOf);
  const { duration } = judge.animations.at(-1);
  const steps = loop ? Math.round(duration * rate) : Math.floor(duration * rate);
  const timeOf = (step) => (loop ? (duration * step) / steps : step / rate);

  const placeAt = (time) => {
    poseJudge(time);
    return traveller ? judge.scene.getObjectByName(traveller).matrixWorld.clone() : new Matrix4();
  };
  const travel = placeAt(duration).multiply(placeAt(0).invert());
  springs.reset();
  for (let step = 0; step < SETTLING_STEPS; step++) springs.update(1 / rate);

  const errors = [];
  let swing = 0;
  const rounds = loop ? Math.ceil(WARM_UP / duration) + 1 : 1;
  for (let round = 1; round <= rounds; round++) {
    for (let step = 0; step <= steps; step++) {
      poseJudge(timeOf(step));
      if (step > 0) springs.update(1 / rate);
      if (round < rounds) continue;
      judge.scene.updateMatrixWorld(true);
      poseBaked(timeOf(step));
      for (const [bone, twin, rest] of pairs) {
        errors.push(degreesBetween(worldTransform(bone).rotation, worldTransform(twin).rotation));
        swing = Math.max(swing, degreesBetween(bone.quaternion, rest));
      }
    }
    if (round < rounds) for (const { scene } of [judge, baked]) scene.applyMatrix4(travel);
  }

  errors.sort((a, b) => a - b);
  const usual = errors[Math.floor(0.95 * errors.length)];
  const [most, worst, widest] = [usual, errors.at(-1), swing].map((degrees) => degrees.toPrecision(3));
  t.diagnostic(`${pairs.length} bones swing by up to ${widest}°; 95% are within ${most}°, and all within ${worst}°`);
  assert.ok(swing > 2, 'the springs hardly move, so the comparison shows nothing');
  assert.ok(usual <= 1, `only within ${most}° in 95% of samples`);
  if (!loop) return;
  const [first, last] = [0, duration].map((time) => {
    poseBaked(time);
    return pairs.map(([, twin]) => twin.quaternion.clone());
  });
  assert.ok(Math.max(...first.map((rotation, bone) => degreesBetween(rotation, last[bone]))) < 0.01, 'there is a seam');
}
