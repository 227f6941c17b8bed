// The demo assets, as their generator and other implementations see them.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { VRMLoaderPlugin } from '@pixiv/three-vrm';
import { Box3, Vector3 } from 'three';
import { demoAssets } from '../../testdata/generate/demo-assets.mjs';
import { khronosFindings } from './support/khronos.mjs';
import { loadInThree } from './support/playback.mjs';
import { makeLoader } from './support/player.mjs';
import { testdata, WARNING } from './support/tool.mjs';

for (const { name, text } of demoAssets()) {
  test(`${name} is up to date`, () => {
    assert.ok(readFileSync(testdata(name), 'utf8') === text, 'run `node testdata/generate/main.mjs`');
  });

  if (!name.endsWith('.gltf')) continue;
  test(`the Khronos validator has no error or warning for ${name}`, async () => {
    assert.deepEqual(await khronosFindings(testdata(name), WARNING), []);
  });
}

test('three-vrm loads the mannequin as a 1.7 m avatar that faces +Z', async () => {
  const loader = makeLoader({ solve: false }).register((parser) => new VRMLoaderPlugin(parser));
  const { vrm } = (await loadInThree(testdata('mannequin.gltf'), loader)).userData;
  const at = (bone) => vrm.humanoid.getRawBoneNode(bone).getWorldPosition(new Vector3());

  assert.ok(Math.abs(new Box3().setFromObject(vrm.scene).max.y - 1.7) < 0.02);
  assert.ok(at('leftToes').z > at('leftFoot').z);
  assert.ok(at('leftHand').x > 0.5 && at('rightHand').x < -0.5);
  assert.equal(at('leftHand').y, at('leftUpperArm').y);
  assert.equal(vrm.nodeConstraintManager.constraints.size, 6);

  vrm.expressionManager.setValue('blink', 1);
  vrm.lookAt.yaw = 45;
  vrm.update(0);
  assert.deepEqual(vrm.scene.getObjectByName('Eyes').morphTargetInfluences, [1]);
  assert.notEqual(vrm.humanoid.getRawBoneNode('leftEye').quaternion.y, 0);
});
