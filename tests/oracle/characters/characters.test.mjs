// The character checks on assets that are too large for a rule case, and what the reports carry of them.

import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { GltfBuilder, INDEX_BUFFER, VERTEX_BUFFER, floats } from '../../../testdata/generate/gltf-builder.mjs';
import { Patient } from '../support/planting.mjs';
import { reportsOf, run, scratchPath, testdata } from '../support/tool.mjs';

const JOINTS = 12;
const upTo = (count) => [...Array(count).keys()];

/**
 * A ribbon, 0.2 m wide, up a chain of joints 1 m apart. Each metre is a grid of its own, whose edge rows lie on those
 * of its neighbours. A clip moves the seventh joint, and so all above it, 1 m to the side.
 * `weigh(metre, row, column)` may give a vertex two other joints and weights. `normal(metre)` gives it normals.
 */
function ribbon({ side = 3, weigh = () => undefined, normal }) {
  const builder = new GltfBuilder();
  for (const joint of upTo(JOINTS))
    builder.addNode({ name: `Joint${joint}`, translation: [0, Math.sign(joint), 0] }, joint ? joint - 1 : undefined);
  const binds = floats(upTo(JOINTS).map((joint) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -joint, 0, 1]));
  const skin = builder.add('skins', { joints: upTo(JOINTS), inverseBindMatrices: builder.addAccessor(binds, 'MAT4') });
  const [positions, joints, weights, normals, indices] = [[], [], [], [], []];
  for (const metre of upTo(JOINTS - 1)) {
    for (const row of upTo(side)) {
      for (const column of upTo(side)) {
        const [vertex, up] = [positions.length, row / (side - 1)];
        const [lower, upper, share] = weigh(metre, row, column) ?? [metre, metre + 1, Math.round(256 * up) / 256];
        positions.push([(0.2 * column) / (side - 1), metre + up, 0]);
        joints.push(share < 1 ? lower : 0, share > 0 ? upper : 0, 0, 0);
        weights.push(1 - share, share, 0, 0);
        if (normal) normals.push(normal(metre));
        if (row > 0 && column > 0)
          indices.push(vertex - side - 1, vertex - side, vertex, vertex - side - 1, vertex, vertex - 1);
      }
    }
  }
  const attribute = (data, type, bounds) => builder.addAccessor(data, type, { target: VERTEX_BUFFER, bounds });
  const attributes = {
    POSITION: attribute(floats(positions), 'VEC3', true),
    JOINTS_0: attribute(Uint8Array.from(joints), 'VEC4'),
    WEIGHTS_0: attribute(Float32Array.from(weights), 'VEC4'),
    NORMAL: normal && attribute(floats(normals), 'VEC3'),
  };
  const primitive = {
    attributes,
    indices: builder.addAccessor(Uint32Array.from(indices), 'SCALAR', { target: INDEX_BUFFER }),
  };
  builder.addNode({ skin, mesh: builder.add('meshes', { name: 'Ribbon', primitives: [primitive] }) });
  builder.addClip('Shift', [
    {
      node: 6,
      path: 'translation',
      times: [0, 2],
      values: [
        [0, 1, 0],
        [1, 1, 0],
      ],
    },
  ]);
  const file = scratchPath('ribbon.glb');
  writeFileSync(file, builder.toGlb());
  return file;
}

const findings = (file, pattern) => reportsOf(file)[0].issues.messages.filter(({ code }) => pattern.test(code));

/** Eleven grids with this many vertices to a side are over the 250,000 at which the checks start from a sample. */
const DENSE = 160;

test('a sound dense mesh passes, and the report says that its seams were sampled', () => {
  const file = ribbon({ side: DENSE });
  assert.deepEqual(findings(file, /^SKIN_/), []);
  assert.match(findings(file, /CHECK_SAMPLED/).at(-1).message, /sample/);
  assert.equal(run('validate', '--fail-on-unchecked', file).status, 0);
});

test('one stray among 280,000 vertices is found, on any number of threads', () => {
  const file = ribbon({ side: DENSE, weigh: (...at) => (`${at}` === '10,100,7' ? [0, 1, 0] : undefined) });
  const [stray, ...others] = findings(file, /^SKIN_/);
  assert.deepEqual(others, []);
  assert.equal(stray.code, 'SKIN_VERTEX_STRAY');
  assert.deepEqual(stray.vertices, [{ mesh: 0, primitive: 0, indices: [10 * DENSE ** 2 + 100 * DENSE + 7] }]);
  assert.deepEqual(stray.nodes, [0, 11]);
  const [alone, together] = ['1', '4'].map((jobs) => run('validate', '--format', 'json', '-j', jobs, file).stdout);
  assert.equal(alone, together);
});

test('a seam of a dense mesh is found, with its moment and a bounded sample of its vertices', () => {
  const file = ribbon({ side: DENSE, weigh: (metre, row) => (metre === 6 && row === 0 ? [5, 6, 0.75] : undefined) });
  const [seam, ...others] = findings(file, /^SKIN_/);
  assert.deepEqual(others, []);
  // A quarter of the weight stays behind while the joint moves 1 m.
  assert.match(seam.message, /opens by 25\.0 cm/);
  assert.deepEqual([seam.code, seam.animation, seam.time], ['SKIN_SEAM_OPENS', 0, 2]);
  const [{ indices }] = seam.vertices;
  assert.equal(new Set(indices).size, 32);
  assert.ok(indices.every((vertex) => Math.abs(vertex + 0.5 - 6 * DENSE ** 2) < DENSE));
});

test('a doll whose many parts are shaded apart has no seams, and a smooth surface that is cut as often has', () => {
  const weigh = (metre, row) => (metre > 0 && row === 0 ? [metre - 1, metre, 0.75] : undefined);
  const codes = (normal) => findings(ribbon({ weigh, normal }), /^SKIN_/).map(({ code }) => code);
  assert.deepEqual(
    codes((metre) => (metre % 2 ? [0, 0.6, 0.8] : [0, 0, 1])),
    [],
  );
  assert.deepEqual(
    codes(() => [0, 0, 1]),
    ['SKIN_SEAM_OPENS'],
  );
});

test('bake warns of a motion that is keyed in centimetres', () => {
  const warningsFor = (factor) => {
    const patient = new Patient(testdata('mannequin.gltf'));
    const { json } = patient;
    const hips = json.nodes.findIndex(({ name }) => name === 'Hips');
    const key = floats([json.nodes[hips].translation.map((part) => factor * part)]);
    const buffer = patient.buffers.push(Buffer.concat([Buffer.alloc(4), Buffer.from(key.buffer)])) - 1;
    const bufferView = json.bufferViews.push({ buffer, byteLength: 16 }) - 1;
    const floatsAt = { bufferView, componentType: 5126, count: 1 };
    const input = json.accessors.push({ ...floatsAt, type: 'SCALAR', min: [0], max: [0] }) - 1;
    const output = json.accessors.push({ ...floatsAt, type: 'VEC3', byteOffset: 4 }) - 1;
    json.animations = [
      { samplers: [{ input, output }], channels: [{ sampler: 0, target: { node: hips, path: 'translation' } }] },
    ];
    const { status, stderr } = run('bake', testdata('mannequin.gltf'), '--motion', patient.write());
    assert.equal(status, 0);
    return stderr;
  };
  assert.match(warningsFor(100), /other units.*"Hips" is keyed at 100 times/s);
  assert.doesNotMatch(warningsFor(1), /other units/);
});

/**
 * Six triangles in a row, each on a joint of its own. No joint is above another, as in a tracked hand.
 * The joints were bound 1 m apart. They rest `apart` metres apart at the scale `shown`, and `unit` scales the binds.
 */
function flatSkeleton({ unit = 1, apart = 1, shown = 1 }) {
  const builder = new GltfBuilder();
  const root = builder.addNode({ name: 'Armature' });
  const joints = upTo(6).map((at) =>
    builder.addNode({ name: `Joint${at}`, translation: [apart * at, 0, 0], scale: [shown, shown, shown] }, root),
  );
  const binds = upTo(6).map((at) => [unit, 0, 0, 0, 0, unit, 0, 0, 0, 0, unit, 0, -unit * at, 0, 0, 1]);
  const skin = builder.add('skins', { joints, inverseBindMatrices: builder.addAccessor(floats(binds), 'MAT4') });
  const attribute = (data, type, bounds) => builder.addAccessor(data, type, { target: VERTEX_BUFFER, bounds });
  const corners = upTo(6).flatMap((at) => [at - 0.4, -0.4, 0, at + 0.4, -0.4, 0, at, 0.4, 0]);
  const attributes = {
    POSITION: attribute(Float32Array.from(corners), 'VEC3', true),
    JOINTS_0: attribute(Uint8Array.from(upTo(18).flatMap((vertex) => [Math.floor(vertex / 3), 0, 0, 0])), 'VEC4'),
    WEIGHTS_0: attribute(floats(upTo(18).map(() => [1, 0, 0, 0])), 'VEC4'),
  };
  builder.addNode({ skin, mesh: builder.add('meshes', { name: 'Hand', primitives: [{ attributes }] }) });
  const file = scratchPath('flat.glb');
  writeFileSync(file, builder.toGlb());
  return file;
}

test('binds in other units are found on a skeleton in which no joint is above another', () => {
  const offSkeleton = (options) => findings(flatSkeleton(options), /SKIN_MESH_OFF_SKELETON/);
  for (const unit of [0.01, 100]) assert.match(JSON.stringify(offSkeleton({ unit })), /other units/);
  // Such joints may rest far apart, as the pieces of a wreck do, or be scaled down to hide their parts.
  for (const sound of [{}, { apart: 10 }, { shown: 0.01 }]) assert.deepEqual(offSkeleton(sound), []);
});
