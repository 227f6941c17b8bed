import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertPlaysLikeOriginal, playbackError } from './support/playback.mjs';
import { bake, scratchPath, testdata } from './support/tool.mjs';

const MANNEQUIN = testdata('mannequin.gltf');

test('unbaked, the mannequin plays wrongly in plain three.js', async () => {
  const { degrees } = await playbackError(MANNEQUIN, MANNEQUIN);
  // The clip lowers each arm by 74° and leaves its sleeve to a constraint.
  assert.ok(degrees.value > 73.9, `${degrees.value}°`);
});

for (const [name, ...flags] of [['baked.glb'], ['baked.gltf', '--strip', '--markers']]) {
  test(`${[name, ...flags].join(' ')} plays as three-vrm solves the original`, (t) =>
    assertPlaysLikeOriginal(t, MANNEQUIN, bake(MANNEQUIN, scratchPath(name), ...flags)));
}

test('a tighter tolerance is met too', (t) => {
  const baked = bake(MANNEQUIN, scratchPath('baked.glb'), '--tolerance-degrees=0.01', '--tolerance-metres=0.0001');
  return assertPlaysLikeOriginal(t, MANNEQUIN, baked, { degrees: 0.01, metres: 0.0001 });
});
