import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readAsset, writeEdited } from './support/asset-file.mjs';
import { compareVertices, loadGeometry, ourVertices, threeVertices } from './support/skinning.mjs';
import { scratchPath, testdata } from './support/tool.mjs';

const MANNEQUIN = testdata('mannequin.gltf');
const WAVING = { clip: 0, time: 0.6 };
const inThree = async (file, moment) => threeVertices(await loadGeometry(file), moment);

test('the mannequin waves as in three.js', async () => {
  const expected = await inThree(MANNEQUIN, WAVING);
  assert.ok(compareVertices(ourVertices(MANNEQUIN, WAVING), expected).share < 1e-6);
  assert.ok(compareVertices(ourVertices(MANNEQUIN, {}), expected).share > 0.05, 'the clip has to move it');
});

/** A copy of the mannequin in which `edit` has put to use a second list of joints, each the next of its own. */
function withOtherJoints(edit) {
  const { views } = readAsset(MANNEQUIN);
  return writeEdited(MANNEQUIN, scratchPath('edited.gltf'), (json) => {
    for (const { attributes } of json.meshes.flatMap(({ primitives }) => primitives)) {
      const accessor = json.accessors[attributes.JOINTS_0];
      assert.equal(accessor.componentType, 5121);
      const joints = views[accessor.bufferView].map((joint) => (joint + 1) % json.skins[0].joints.length);
      const uri = `data:application/octet-stream;base64,${joints.toString('base64')}`;
      const buffer = json.buffers.push({ uri, byteLength: joints.length }) - 1;
      const bufferView = json.bufferViews.push({ buffer, byteLength: joints.length }) - 1;
      edit(attributes, json.accessors.push({ ...accessor, bufferView }) - 1);
    }
  });
}

// three.js reads only four influences, but a blend of eight is the mean of its two blends of four.
test('eight influences', async () => {
  const first = await inThree(MANNEQUIN, WAVING);
  const second = await inThree(
    withOtherJoints((attributes, joints) => (attributes.JOINTS_0 = joints)),
    WAVING,
  );
  const both = withOtherJoints((attributes, joints) =>
    Object.assign(attributes, { JOINTS_1: joints, WEIGHTS_1: attributes.WEIGHTS_0 }),
  );
  const mean = new Map([...first].map(([name, list]) => [name, list.map((x, i) => (x + second.get(name)[i]) / 2)]));
  assert.ok(compareVertices(ourVertices(both, WAVING), mean).share < 1e-6);
  assert.ok(compareVertices(first, mean).share > 0.01, 'the second set has to matter');
});
