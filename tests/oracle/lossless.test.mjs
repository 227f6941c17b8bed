// Bakes of the demo assets, and of JSON that general-purpose libraries damage.

import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { GltfBuilder } from '../../testdata/generate/gltf-builder.mjs';
import { buildMannequin } from '../../testdata/generate/mannequin.mjs';
import { readAsset } from './support/asset-file.mjs';
import { testLosslessBakes } from './support/lossless.mjs';
import { run, scratchPath, testdata } from './support/tool.mjs';

const AWKWARD_OBJECT = String.raw`{"z": [], "y": {}, "x": null, "big": 9007199254740993, "2": 0, "1": 0,
  "nested": [[], {}, null, [[]], {"": {}}], "numbers": [4294967296, 1.0, 1E+2, -0, 0e100, 0.10000000000000000001],
  "text": "\u0000 \" \\ \n é \ud83e\ude91 </script>"}`;
const NOT_OBJECTS = ['[]', 'null', '9007199254740993', '"a note"', '[{}, null]'];

function scratchFile(name, contents) {
  const path = scratchPath(name);
  writeFileSync(path, contents);
  return path;
}

/** A rig with an empty node, and with `extras` wherever a bake writes. The follower has keys to be replaced. */
function rigWithExtras(extrasText) {
  const builder = new GltfBuilder();
  const extras = '<extras>';
  const [follower, seat] = [
    { name: 'Follower', extras },
    { name: 'Seat', extras },
  ];
  const leader = builder.addNode({ name: 'Leader', extras });
  builder.addNode({});
  builder.extend(follower, 'VRMC_node_constraint', {
    specVersion: '1.0',
    constraint: { rotation: { source: leader } },
  });
  builder.extend(follower, 'EXT_studio_notes', { empty: {}, extras });
  builder.extend(seat, 'OMI_seat', { back: [0, 0.5, 0], foot: [0, 0, 0.5], knee: [0, 0.5, 0.5], extras });
  builder.addNode(seat, leader);
  builder.addClip('Turn', [
    {
      node: leader,
      path: 'rotation',
      times: [0, 1],
      values: [
        [0, 0, 0, 1],
        [0, 0.6, 0, 0.8],
      ],
    },
    { node: builder.addNode(follower), path: 'rotation', times: [0], values: [[0.6, 0, 0, 0.8]] },
  ]);
  const { json } = builder;
  for (const owner of [json, json.asset, json.accessors[0], json.animations[0], json.animations[0].channels[1]]) {
    owner.extras = extras;
  }
  return scratchFile(
    'extras.gltf',
    JSON.stringify(builder.toEmbedded()).replaceAll(`"${extras}"`, () => extrasText),
  );
}

testLosslessBakes('mannequin.gltf', testdata('mannequin.gltf'));
testLosslessBakes('mannequin.glb', scratchFile('mannequin.glb', buildMannequin().toGlb()));
testLosslessBakes('chair.gltf', testdata('chair.gltf'));
testLosslessBakes('awkward extras', rigWithExtras(AWKWARD_OBJECT));
for (const extras of ['{}', ...NOT_OBJECTS]) testLosslessBakes(`extras ${extras}`, rigWithExtras(extras));

function bakeWithExtras(extrasText) {
  const output = scratchPath('baked.gltf');
  const { status, stderr } = run('bake', rigWithExtras(extrasText), '-o', output);
  assert.equal(status, 0, stderr);
  return { json: readAsset(output).json, stderr };
}

test('annotations join an existing extras object, and an empty node stays empty', () => {
  const { json, stderr } = bakeWithExtras(AWKWARD_OBJECT);
  const [leader, empty, seat, follower] = json.nodes;
  assert.equal(json.extras.rigcheck.format, 1);
  assert.ok(seat.extras.rigcheck.seat);
  assert.ok(follower.extras.rigcheck.world);
  assert.equal(leader.extras.rigcheck, undefined);
  assert.deepEqual(empty, {});
  assert.doesNotMatch(stderr, /warning.*extras/i);
});

for (const extras of NOT_OBJECTS) {
  test(`extras ${extras} is left alone with a warning`, () =>
    assert.match(bakeWithExtras(extras).stderr, /warning.*extras/i));
}
