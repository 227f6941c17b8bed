// Baked motions in plain three.js, against @pixiv/three-vrm-animation playing the motion on the original.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { VRMLoaderPlugin } from '@pixiv/three-vrm';
import { createVRMAnimationClip, VRMAnimationLoaderPlugin, VRMLookAtQuaternionProxy } from '@pixiv/three-vrm-animation';
import { readAsset, writeEdited } from './support/asset-file.mjs';
import { degreesBetween, loadInThree, worldTransform } from './support/playback.mjs';
import { makeLoader, pose } from './support/player.mjs';
import { bake, realCorpusOrSkip, scratchPath, testdata } from './support/tool.mjs';

const AVATARS = ['cool_banana', 'Godette_vrm_v4', 'SampleBot'].map((name) => realCorpusOrSkip(`avatars/${name}.vrm`));
const STEPS = 211;

// Node has no image decoder.
const withoutTextures = (loader) => loader.register(() => ({ name: 'no textures', loadTexture: async () => null }));

/** The library drops keys on nodes that are no bone, and on bones that the avatar lacks. We pass both on. */
const withSharedBonesOnly = (motion, vrm) =>
  writeEdited(motion, scratchPath('motion.vrma'), (json) => {
    const bones = Object.entries(json.extensions.VRMC_vrm_animation.humanoid.humanBones);
    const shared = new Set(bones.filter(([name]) => vrm.humanoid.getRawBoneNode(name)).map(([, { node }]) => node));
    json.animations[0].channels = json.animations[0].channels.filter(({ target }) => shared.has(target.node));
  });

for (const avatar of [...AVATARS, testdata('mannequin.gltf')]) {
  for (const name of ['idle_loop.vrma', 'rotate.vrma']) {
    test(`${name} on ${avatar.split('/').pop()}`, async (t) => {
      const loader = withoutTextures(makeLoader({ solve: false }))
        .register((parser) => new VRMLoaderPlugin(parser))
        .register((parser) => new VRMAnimationLoaderPlugin(parser));
      const original = await loadInThree(avatar, loader);
      const { vrm } = original.userData;
      if (vrm.lookAt) vrm.scene.add(Object.assign(new VRMLookAtQuaternionProxy(vrm.lookAt), { name: 'gaze' }));
      const motion = withSharedBonesOnly(realCorpusOrSkip(`motions/${name}`), vrm);
      const clip = createVRMAnimationClip((await loadInThree(motion, loader)).userData.vrmAnimations[0], vrm);

      const baked = bake(avatar, scratchPath('baked.glb'), '--motion', motion);
      const played = await loadInThree(baked, withoutTextures(makeLoader({ solve: false })));
      const nodes = await played.parser.getDependencies('node');
      assert.equal(played.animations.length, (readAsset(avatar).json.animations?.length ?? 0) + 1);

      const worst = { degrees: 0, metres: 0 };
      for (let step = 0; step <= STEPS; step++) {
        const time = (clip.duration * step) / STEPS;
        pose(original, clip, time);
        vrm.humanoid.update();
        original.scene.updateMatrixWorld(true);
        pose(played, played.animations.at(-1), time);
        for (const { node } of Object.values(vrm.humanoid.rawHumanBones)) {
          const [a, b] = [node, nodes[original.parser.associations.get(node).nodes]].map(worldTransform);
          worst.degrees = Math.max(worst.degrees, degreesBetween(a.rotation, b.rotation));
          worst.metres = Math.max(worst.metres, a.position.distanceTo(b.position));
        }
      }
      t.diagnostic(`worst error: ${worst.degrees.toPrecision(3)}° and ${worst.metres.toPrecision(3)} m`);
      assert.ok(worst.degrees <= 0.1 && worst.metres <= 0.001, JSON.stringify(worst));
    });
  }
}
