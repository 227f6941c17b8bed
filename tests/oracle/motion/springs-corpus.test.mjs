// Baked springs of real avatars in real motions, against three-vrm.

import { test } from 'node:test';
import { writeEdited } from '../support/asset-file.mjs';
import { assertSwingsAsThreeVrm } from '../support/springs.mjs';
import { realCorpusOrSkip, scratchPath } from '../support/tool.mjs';

const playedOnce = (motion) =>
  writeEdited(motion, scratchPath('motion.gltf'), (json) => (json.animations[0].name = 'No loop'));

for (const name of ['constraints/VRM1_Constraint_Twist_Sample.gltf', 'avatars/Godette_vrm_v4.vrm']) {
  const avatar = realCorpusOrSkip(name);
  for (const file of ['idle_loop.vrma', 'walk.glb']) {
    const motion = realCorpusOrSkip(`motions/${file}`);
    test(`${file} once on ${name}`, (t) =>
      assertSwingsAsThreeVrm(t, avatar, { flags: ['--motion', playedOnce(motion)] }));
    test(`${file} as a loop on ${name}`, (t) =>
      assertSwingsAsThreeVrm(t, avatar, { flags: ['--motion', motion], loop: true }));
  }
}
