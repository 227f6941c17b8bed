// `diff` on what gltfpack, glTF-Transform and our own commands make of the demo assets.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readAsset } from '../support/asset-file.mjs';
import { assertIntact, assertThreeAgrees, diff, edited, reverseOrder } from '../support/diffing.mjs';
import { TRANSFORMS, gltfpack, transform } from '../support/optimisers.mjs';
import { bake, run, scratchPath, testdata } from '../support/tool.mjs';

const MANNEQUIN = testdata('mannequin.gltf');
const STRIPPED = bake(MANNEQUIN, scratchPath('stripped.glb'), '--strip');
/** This has no extension left for an optimiser to drop. */
const PLAIN = await transform(STRIPPED, scratchPath('plain.glb'));

const packed = (file, ...flags) => gltfpack(file, scratchPath('packed.glb'), ...flags);
const kindsOf = ({ harms }) => harms.map(({ kind, topic }) => `${kind} ${topic}`);

test('a bake moves as its source does, within its own tolerance', () => {
  const strict = ['--tolerance-degrees', '0.1', '--tolerance-metres', '0.001'];
  assertIntact(MANNEQUIN, bake(MANNEQUIN, scratchPath('baked.glb'), '--markers'), ...strict);
  assert.deepEqual(kindsOf(diff(MANNEQUIN, STRIPPED, ...strict)), ['lost extension']);
});

test('the safe repairs of a fix do no harm', () => {
  const [faulty, fixed] = [testdata('mannequin-faulty.gltf'), scratchPath('fixed.gltf')];
  run('fix', faulty, '-o', fixed);
  assertIntact(faulty, fixed);
});

for (const [name, steps] of Object.entries(TRANSFORMS)) {
  test(`glTF-Transform's ${name} keeps a plain rig`, async () => {
    assertIntact(PLAIN, await transform(PLAIN, scratchPath(`${name}.glb`), ...steps()));
  });
}

for (const flags of [[], ['-cc'], ['-kn', '-ke'], ['-noq'], ['-vpf'], ['-vp', '10'], ['-si', '0.5']]) {
  test(`gltfpack ${flags.join(' ')} keeps a plain rig`, () => assertIntact(PLAIN, packed(PLAIN, '-af', '0', ...flags)));
}

test('both optimisers drop the avatar, the constraints and the virtual transforms', async () => {
  for (const output of [packed(MANNEQUIN), await transform(MANNEQUIN, scratchPath('copy.glb'))]) {
    const report = diff(MANNEQUIN, output);
    assert.deepEqual(kindsOf(report), ['lost extension', 'lost extension', 'lost extension', 'changed motion']);
    assert.match(report.harms.map(({ message }) => message).join(), /KHR_virtual_transform.*constraint.*VRMC_vrm/);
  }
});

test('gltfpack drops a seat', () => {
  const chair = testdata('chair.gltf');
  assert.match(
    diff(chair, packed(chair))
      .harms.map(({ message }) => message)
      .join(),
    /seat \(OMI_seat\) is gone/,
  );
});

test('an avatar that is pasted back after gltfpack points at other nodes', () => {
  const { extensions, extensionsUsed } = readAsset(STRIPPED).json;
  const pasted = edited(packed(STRIPPED, '-af', '0'), (json) => {
    json.extensions = extensions;
    json.extensionsUsed.push(...extensionsUsed);
  });
  const report = diff(STRIPPED, pasted);
  assert.deepEqual(kindsOf(report), ['redirected extension', 'redirected extension']);
  assert.match(report.harms[1].items[0], /hips.node was node "Hips", and is now /);
});

test('renumbering is harmless unless references are left behind', () => {
  assertIntact(MANNEQUIN, edited(MANNEQUIN, reverseOrder));
  const stale = edited(MANNEQUIN, (json) => reverseOrder(json, { stale: true }));
  assert.equal(diff(MANNEQUIN, stale).summary.redirected, 3);
});

test('coarse keys move a bone by as much as three.js says', async () => {
  for (const flags of [
    ['-af', '4'],
    ['-cc', '-ar', '6'],
  ]) {
    const output = packed(PLAIN, ...flags);
    const report = diff(PLAIN, output);
    assert.ok(kindsOf(report).includes('changed motion'));
    await assertThreeAgrees(PLAIN, output, report.largestMotion);
  }
});
