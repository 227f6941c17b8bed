// What the HTML reports hold, and what they say that they leave out.

import assert from 'node:assert/strict';
import { linkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { GltfBuilder } from '../../../testdata/generate/gltf-builder.mjs';
import { character } from '../../bench/workloads.mjs';
import { writeEdited } from '../support/asset-file.mjs';
import { Patient } from '../support/planting.mjs';
import { run, scratchPath, testdata } from '../support/tool.mjs';
import { filesIn, placeVertices, Poser } from './scenes.mjs';
import { addSquare, cornerPng, paintedSquare, written } from './squares.mjs';

const sceneOf = (file, ...flags) => filesIn(run('validate', file, '--format', 'html', ...flags).stdout)[0];
const near = (found, expected) => found.every((number, index) => Math.abs(number - expected[index]) < 1e-5);

test("a preview's poses are those of the bake's report", () => {
  const flags = ['bake', testdata('mannequin.gltf'), '--sit', testdata('chair.gltf'), '--look-at', '1,1,1'];
  const [{ rig, model, data }] = filesIn(run(...flags, '--preview', '-').stdout);
  const { frames } = JSON.parse(run(...flags, '--all-nodes', '--report', '-').stdout).clips[0];
  const poser = new Poser(rig, model, data);
  assert.equal(model.takes[0].times.length, frames.length);
  for (const index of [0, 40, frames.length - 1]) {
    poser.pose(model.takes[0], index);
    for (const { node, world } of frames[index].nodes)
      assert.ok(near(poser.placeOf(node).toArray(), world.translation));
    frames[index].virtualTransforms.forEach(({ world }, socket) =>
      assert.ok(near(poser.sockets[socket][0].toArray(), world.translation)),
    );
  }
  assert.deepEqual(poser.lookTarget.toArray(), [1, 1, 1]);
  assert.ok(near(poser.seats.at(-1)[1].toArray(), [0, 0.44, 0.21]));
  assert.equal(model.surfaces.filter(({ node }) => node >= rig.nodes.length).length, 2);
});

test('a chair that moves takes its mesh along', () => {
  const builder = new GltfBuilder();
  addSquare(builder, {});
  builder.extend(builder.json.nodes[0], 'OMI_seat', { back: [0, 0.4, -0.2], knee: [0, 0.4, 0.2], foot: [0, 0, 0.2] });
  const values = [0, 6].map((x) => [x, 0, 0]);
  builder.addClip('Ride', [{ node: 0, path: 'translation', times: [0, 3], values }]);
  const preview = run('bake', testdata('mannequin.gltf'), '--sit', written(builder), '--preview', '-').stdout;
  const [{ rig, model, data }] = filesIn(preview);
  const poser = new Poser(rig, model, data);
  poser.pose(model.takes[0], model.takes[0].times.indexOf(1));
  assert.ok(near(placeVertices(poser, model.surfaces.at(-1))[0].toArray(), [2, 1, 0]));
});

test('--no-mesh leaves out every vertex and every image, and keeps the skeleton and the clips', () => {
  const square = written(paintedSquare(cornerPng()));
  assert.ok(Buffer.from(sceneOf(square).data).includes(cornerPng()));
  assert.ok(!Buffer.from(sceneOf(square, '--no-mesh').data).includes(cornerPng()));
  for (const command of [
    ['validate', '--format', 'html'],
    ['inspect', '--format', 'html'],
    ['bake', '--sit', testdata('chair.gltf'), '--preview', '-'],
  ]) {
    const [{ model, leftOut }] = filesIn(run(...command, testdata('mannequin.gltf'), '--no-mesh').stdout);
    assert.deepEqual([model.vertices, model.surfaces, model.images, model.takes.length], [[], [], [], 1]);
    assert.deepEqual(leftOut, ['This page was written without the mesh.']);
    const { status, stderr } = run(command[0], testdata('mannequin.gltf'), '--no-mesh');
    assert.equal(status, 2);
    assert.match(stderr, /--no-mesh needs --(format html|preview)/);
  }
});

test('a report on a large library stays small, favours the faulty files and says what it left out', () => {
  const make = () => character({ joints: 20, primitives: 1, vertices: 20_000, morphs: 0, triangles: 30_000 });
  const faulty = make();
  faulty.json.nodes[1].misspelt = 1;
  const [soundFile, faultyFile] = [written(make()), written(faulty)];
  const folder = dirname(scratchPath('library'));
  for (let index = 0; index < 200; index++)
    linkSync(index < 150 ? soundFile : faultyFile, join(folder, `${1000 + index}.glb`));
  const [alone, together] = ['1', '3'].map(
    (jobs) => run('validate', folder, '--format', 'html', '--jobs', jobs).stdout,
  );
  assert.ok(alone === together);
  // The meshes alone would take 200 MB.
  assert.ok(alone.length < 25e6, `${alone.length} bytes`);
  const files = filesIn(alone);
  assert.equal(files.length, 200);
  assert.ok(files[150].model.surfaces.length > 0 && files[150].leftOut.length === 0);
  for (const { model, leftOut } of [files[0], files[199]]) {
    assert.deepEqual([model.surfaces, model.parents.length > 20], [[], true]);
    assert.match(leftOut.join(), /^The page has no room for 1 mesh\. Report on this file alone/);
  }
});

test('primitives that share their vertices share them in the scene too', () => {
  const builder = new GltfBuilder();
  const primitive = addSquare(builder, {});
  builder.json.meshes[0].primitives.push({
    ...primitive,
    indices: builder.addAccessor(Uint16Array.of(0, 1, 3), 'SCALAR'),
  });
  builder.addNode({ mesh: 0 });
  const { model } = sceneOf(written(builder));
  assert.deepEqual([model.vertices.length, model.surfaces.map(({ triangles }) => triangles)], [1, [2, 1, 2, 1]]);
});

test('each thing that cannot be shown is named', () => {
  const notesAfter = (edit) => sceneOf(written(paintedSquare(cornerPng(), edit))).leftOut.join('\n');
  assert.equal(notesAfter(), '');
  const clip = (path, times, values) => (builder) => builder.addClip('Long', [{ node: 0, path, times, values }]);
  const huge = (builder) => {
    let parent = 0;
    for (let depth = 0; depth < 12; depth++) parent = builder.addNode({ scale: [1e30, 1e30, 1e30] }, parent);
  };
  for (const [edit, words] of [
    [({ json }) => (json.meshes[0].primitives[0].mode = 1), /1 part of a mesh made of points or lines/],
    [({ json }) => (json.accessors[0].count = 99), /1 part of a mesh whose data could not be read/],
    [({ json }) => (json.images[0] = { uri: 'absent.png' }), /Plain colour stands in for 1 texture/],
    [({ json }) => (json.nodes = Array(20_001).fill({})), /cannot draw more than 20000 nodes/],
    [({ json }) => json.nodes.push(...Array(4001).fill({ mesh: 0 })), /no room for 2 meshes/],
    [
      clip(
        'translation',
        [0, 1e9],
        [0, 1].map((x) => [x, 0, 0]),
      ),
      /most frames of 1 clip/,
    ],
    [clip('rotation', [1, 0], Array(2).fill([0, 0, 0, 1])), /cannot pose clip "Long"/],
    [huge, /cannot draw this file: .*node/],
  ])
    assert.match(notesAfter(edit), words);
});

test('a clip that cannot be played leaves its room to the others', () => {
  const sceneWith = (scale) => {
    const builder = paintedSquare(cornerPng());
    const chain = [0];
    while (chain.length < 13) chain.push(builder.addNode({}, chain.at(-1)));
    const ramp = (node, path, end, to) => ({ node, path, times: [0, end], values: [[1, 1, 1], Array(3).fill(to)] });
    const growing = chain.map((node) => ramp(node, 'scale', 1, scale));
    builder.addClip('Short', growing);
    builder.addClip('Long', [ramp(0, 'translation', 1e9, 2)]);
    return sceneOf(written(builder));
  };
  const [sound, overflowing] = [2, 1e30].map(sceneWith);
  assert.match(overflowing.leftOut.join(), /cannot play clip "Short"/);
  assert.ok(overflowing.model.takes.at(-1).times.length >= sound.model.takes.at(-1).times.length);
});

test('a flood of one rule does not push another off the page', () => {
  const builder = paintedSquare(cornerPng());
  builder.json.nodes.push(...Array(600).fill({ mesh: 99 }), { misspelt: 1 });
  const { findings, unlisted, numErrors, numInfos, numHints } = sceneOf(written(builder)).sheet;
  assert.deepEqual([findings.length, findings.at(-1).code, numErrors], [500, 'UNEXPECTED_PROPERTY', 600]);
  assert.equal(unlisted, 101 + numInfos + numHints);
});

test('a finding on weights marks the vertices that have them', () => {
  const patient = new Patient(testdata('mannequin.gltf'));
  const { weights, positions } = patient.surfaces[1];
  for (const vertex of [3, 5, 8, 13]) weights.set(vertex, [0, 0, 0, 0]);
  const { rig, model, data, sheet } = sceneOf(patient.write(), '--only', 'ACCESSOR_WEIGHTS_NON_NORMALIZED');
  assert.deepEqual([sheet.findings.length, model.marks.length], [1, 1]);
  const marks = placeVertices(new Poser(rig, model, data), model.marks[0]);
  assert.equal(marks.length, 4);
  [3, 5, 8, 13].forEach((vertex, index) => assert.ok(near(marks[index].toArray(), positions.get(vertex))));
});

test('a finding that names no node is placed by what it points to', () => {
  const file = writeEdited(
    testdata('mannequin.gltf'),
    scratchPath('placed.gltf'),
    ({ materials, meshes, accessors, skins }) => {
      const [{ material, attributes }] = meshes[1].primitives;
      materials[material].misspelt = accessors[attributes.NORMAL].misspelt = skins[0].misspelt = 1;
    },
  );
  const { sheet, rig } = sceneOf(file);
  const places = sheet.findings.map(
    ({ pointer, nodes }) => `${pointer.split('/')[1]}: ${nodes.map((node) => rig.nodes[node].name)}`,
  );
  assert.deepEqual(places.sort(), ['accessors: Eyes', 'materials: Eyes', 'skins: Body,Eyes']);
});
