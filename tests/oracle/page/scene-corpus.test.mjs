// The viewer has to put every vertex of every real file where three.js's own loader and mixer put it.

import assert from 'node:assert/strict';
import { relative } from 'node:path';
import { test } from 'node:test';
import { constrainedNodes, readAsset } from '../support/asset-file.mjs';
import { compareVertices, loadGeometry, threeVertices } from '../support/skinning.mjs';
import { assetsIn, run, sharedOrSkip } from '../support/tool.mjs';
import { filesIn, placeVertices, Poser } from './scenes.mjs';

const CORPUS = sharedOrSkip('corpus');
// This is a share of the model's size. The scene has 16 bits for a weight, and 32 for the other numbers.
const TOLERANCE = 5e-5;

function shownVertices(poser) {
  const counts = new Map();
  return new Map(
    poser.model.surfaces.map((surface) => {
      counts.set(surface.node, (counts.get(surface.node) ?? -1) + 1);
      const positions = placeVertices(poser, surface).flatMap((point) => point.toArray());
      return [`${surface.node}/${counts.get(surface.node)}`, positions];
    }),
  );
}

for (const file of ['real', 'rigs', 'chairs', 'draco'].flatMap((name) => assetsIn(sharedOrSkip(`corpus/${name}`)))) {
  test(relative(CORPUS, file), async (t) => {
    const [{ rig, model, data, leftOut }] = filesIn(run('inspect', file, '--format', 'html').stdout);
    const { json, buffers } = readAsset(file);
    if (buffers.some((each) => typeof each === 'string' && each.endsWith('.bin'))) {
      assert.deepEqual(model.surfaces, []);
      assert.match(leftOut.join(), /leaves out \d+ parts of meshes whose data could not be read/);
      return;
    }
    assert.doesNotMatch(leftOut.join(), /no room/);
    assert.equal(model.takes.length, json.animations?.length ?? 0);
    const [gltf, poser] = [await loadGeometry(file), new Poser(rig, model, data)];
    // three.js is given no constraints to solve, and the viewer plays no morph targets.
    const takes = constrainedNodes(json).length > 0 ? [] : model.takes.filter(({ unshown }) => unshown === 0);
    let worst = 0;
    for (const take of [undefined, ...new Set([takes[0], takes.at(-1)].filter(Boolean))]) {
      const frame = Math.floor(0.37 * (take?.times.length ?? 0));
      poser.pose(take, frame);
      const expected = threeVertices(gltf, { clip: take?.animation, time: take?.times[frame] });
      const { share } = compareVertices(shownVertices(poser), expected);
      assert.ok(share <= TOLERANCE, `${take?.name}: off by ${share} of its size`);
      worst = Math.max(worst, share);
    }
    t.diagnostic(`off by at most ${worst.toExponential(1)}`);
  });
}
