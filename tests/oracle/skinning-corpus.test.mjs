// Every vertex of every real file has to be where three.js puts it: at rest, with morph targets, and in clips.

import assert from 'node:assert/strict';
import { relative } from 'node:path';
import { test } from 'node:test';
import { readAsset } from './support/asset-file.mjs';
import { compareVertices, loadGeometry, ourVertices, threeVertices } from './support/skinning.mjs';
import { assetsIn, sharedOrSkip } from './support/tool.mjs';

const CORPUS = sharedOrSkip('corpus');
// This is a share of the model's size. three.js keeps weights and keys in 32 bits, and approximates slerp.
const TOLERANCE = 1e-5;
const MOST_CLIPS = 3;

for (const file of ['real', 'rigs', 'chairs', 'draco'].flatMap((name) => assetsIn(sharedOrSkip(`corpus/${name}`)))) {
  test(relative(CORPUS, file), async (t) => {
    // One sample comes without its buffer. three.js cannot load that, and we have no vertex to give.
    if (readAsset(file).buffers.some((data) => typeof data === 'string' && data.endsWith('.bin'))) {
      assert.equal(ourVertices(file, {}).size, 0);
      return;
    }
    const gltf = await loadGeometry(file);
    const stride = Math.ceil(gltf.animations.length / MOST_CLIPS);
    const clips = [...gltf.animations.keys()].filter((clip) => clip % stride === 0);
    const moments = [
      {},
      { morphStep: 0.125 },
      ...clips.map((clip) => ({ clip, time: 0.37 * gltf.animations[clip].duration })),
    ];
    let [worst, compared] = [0, 0];
    for (const moment of moments) {
      const { share, vertices } = compareVertices(ourVertices(file, moment), threeVertices(gltf, moment));
      assert.ok(share <= TOLERANCE, `${JSON.stringify(moment)}: off by ${share} of its size`);
      [worst, compared] = [Math.max(worst, share), compared + vertices];
    }
    t.diagnostic(`${compared} vertices in ${moments.length} poses, off by at most ${worst.toExponential(1)}`);
  });
}
