// Plays a clip in three.js while three-vrm solves its constraints. With --report, writes what our report holds.

import { writeSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { AnimationMixer, Quaternion, Vector3 } from 'three';
import { loadInThree } from '../oracle/support/playback.mjs';
import { makeLoader } from '../oracle/support/player.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { frames: { type: 'string' }, report: { type: 'boolean' } },
});
const { scene, animations, userData } = await loadInThree(positionals[0], makeLoader({ solve: true }));
const manager = userData.vrmNodeConstraintManager;
const mixer = new AnimationMixer(scene);
mixer.clipAction(animations[0]).play();

const world = [new Vector3(), new Quaternion(), new Vector3()];
/** @type {(parts: {toArray: () => number[]}[]) => object} */
const transform = ([translation, rotation, scale]) => ({
  translation: translation.toArray(),
  rotation: rotation.toArray(),
  scale: scale.toArray(),
});

for (let frame = 0; frame < Number(values.frames); frame++) {
  mixer.update(1 / 30);
  manager.update();
  scene.updateMatrixWorld();
  if (!values.report) continue;
  const nodes = [...manager.constraints].map(({ destination: { name, position, quaternion, scale, matrixWorld } }) => {
    matrixWorld.decompose(...world);
    return { name, local: transform([position, quaternion, scale]), world: transform(world) };
  });
  writeSync(1, `${JSON.stringify({ time: frame / 30, nodes })}\n`);
}
