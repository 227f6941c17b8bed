import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertPlaysLikeOriginal, playbackError } from './support/playback.mjs';
import { bake, realCorpusOrSkip, scratchPath } from './support/tool.mjs';

const EXAMPLES = realCorpusOrSkip('constraints/vrm_node_constraint_examples.glb');

test('unbaked, the constraint examples are 46° off in plain three.js', async () => {
  const { degrees } = await playbackError(EXAMPLES, EXAMPLES);
  assert.ok(Math.abs(degrees.value - 46) < 1, `${degrees.value}°`);
});

for (const name of ['baked.glb', 'baked.gltf']) {
  test(`${name} plays as three-vrm solves the original`, (t) =>
    assertPlaysLikeOriginal(t, EXAMPLES, bake(EXAMPLES, scratchPath(name))));
}
