// `diff` on real files: against themselves, renumbered, optimised, and with a planted fault.

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { assertIntact, assertThreeAgrees, diff, edited, reverseOrder } from '../support/diffing.mjs';
import { TRANSFORMS, gltfpack, transform } from '../support/optimisers.mjs';
import { assetsIn, run, scratchPath, sharedOrSkip } from '../support/tool.mjs';

const CORPUS = sharedOrSkip('corpus');
const REAL = ['real', 'rigs'].flatMap((folder) => assetsIn(join(CORPUS, folder)));
const CHARACTERS = [
  'real/skinned/CesiumMan.glb',
  'real/skinned/fox/Fox.gltf',
  'rigs/fists.glb',
  'rigs/horse.glb',
  'rigs/joints-named-for-bones.glb',
  'rigs/mannequin-with-clips.glb',
].map((name) => join(CORPUS, name));

const withoutNames = (json) => [...(json.nodes ?? []), ...(json.animations ?? [])].forEach((each) => delete each.name);

test('no asset differs from itself', () => {
  let compared = 0;
  for (const file of ['corpus', 'cases', 'field'].map(sharedOrSkip).flatMap(assetsIn)) {
    const { status, stdout, stderr } = run('diff', file, file);
    if (/cannot be read as glTF/.test(stderr)) continue;
    assert.equal(status, 0, `${file}\n${stdout}${stderr}`);
    assert.doesNotMatch(stdout, /^(added|note):/m, file);
    compared += 1;
  }
  assert.ok(compared > REAL.length);
});

test('real files are recognised in another order, even with no names', () => {
  for (const file of REAL) {
    const copy = edited(file, () => {});
    assertIntact(copy, edited(copy, reverseOrder));
    assertIntact(copy, edited(edited(copy, reverseOrder), withoutNames));
  }
});

test('optimisers that only round or simplify keep real characters intact', async () => {
  for (const file of CHARACTERS) {
    assertIntact(file, gltfpack(file, scratchPath('packed.glb'), '-af', '0'));
    assertIntact(file, gltfpack(file, scratchPath('simplified.glb'), '-af', '0', '-si', '0.3'));
    for (const name of ['resample', 'meshopt', 'draco'])
      assertIntact(file, await transform(file, scratchPath(`${name}.glb`), ...TRANSFORMS[name]()));
  }
});

test('where an optimiser does move a bone, three.js agrees by how much', async () => {
  for (const [name, step] of [
    ['rigs/alpaca.glb', 'resample'],
    ['rigs/feet-on-the-root.glb', 'resample'],
    ['rigs/feet-on-the-root.glb', 'gltfpack'],
    ['rigs/in-centimetres.glb', 'meshopt'],
    ['rigs/mannequiny.glb', 'gltfpack'],
  ]) {
    const [file, output] = [join(CORPUS, name), scratchPath(`${step}.glb`)];
    await (step === 'gltfpack' ? gltfpack(file, output) : transform(file, output, ...TRANSFORMS[step]()));
    const report = diff(file, output);
    assert.equal(report.intact, false);
    await assertThreeAgrees(file, output, report.largestMotion);
  }
});

test('one vertex that goes to another joint is found after gltfpack has reordered and rounded them all', async () => {
  for (const file of CHARACTERS) {
    const planted = await transform(file, scratchPath('planted.glb'), (document) => {
      const node = document
        .getRoot()
        .listNodes()
        .find((each) => each.getSkin());
      const [primitive] = node.getMesh().listPrimitives();
      const vertex = primitive.getIndices()?.getScalar(0) ?? 0;
      const [joints, weights] = ['JOINTS_0', 'WEIGHTS_0'].map((name) => primitive.getAttribute(name));
      const held = joints.getElement(vertex, []);
      joints.setElement(vertex, [[0, 1, 2, 3, 4].find((joint) => !held.includes(joint)), 0, 0, 0]);
      weights.setElement(vertex, [1, 0, 0, 0]);
    });
    const { harms } = diff(file, gltfpack(planted, scratchPath('packed.glb'), '-af', '0'));
    assert.deepEqual(
      harms.map(({ topic }) => topic),
      ['weights'],
      file,
    );
  }
});
