// Seats and constraints as real exporters wrote them.

import assert from 'node:assert/strict';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { constrainedNodes, readAsset } from './support/asset-file.mjs';
import { ERROR, realCorpusOrSkip, restFrame, scratchPath, validate } from './support/tool.mjs';

const SEATS = realCorpusOrSkip('seats');
const CONSTRAINTS = realCorpusOrSkip('constraints');
const TWIST_SAMPLE = join(CONSTRAINTS, 'VRM1_Constraint_Twist_Sample.gltf');
const CLEAN = { status: 0, findings: [] };

const cubes = (revision) => join(CONSTRAINTS, `cubes-${revision}`, 'cubes.gltf');

function errorsOf(file) {
  const { status, findings } = validate(file);
  assert.equal(status, 1);
  return findings.filter(({ severity }) => severity === ERROR);
}

for (const name of readdirSync(SEATS)) {
  test(`${name} is clean, and each of its seats is resolved`, () => {
    const file = join(SEATS, name);
    assert.deepEqual(validate(file), CLEAN);

    const expected = readAsset(file).json.nodes.flatMap(({ extensions }, node) =>
      extensions?.OMI_seat ? [{ node, trigger: extensions.OMI_physics_body?.trigger !== undefined }] : [],
    );
    assert.ok(expected.length > 0);
    assert.deepEqual(
      restFrame(file).seats.map(({ node, trigger }) => ({ node, trigger })),
      expected,
    );
  });
}

test('the constraint examples are clean', () => {
  assert.deepEqual(validate(join(CONSTRAINTS, 'vrm_node_constraint_examples.glb')), CLEAN);
});

test('cubes-1.0 is clean', () => assert.deepEqual(validate(cubes('1.0')), CLEAN));

test('the constraints of cubes-early-draft are accepted', () => {
  const { status, findings } = validate(cubes('early-draft'));
  assert.equal(status, 0);
  // The Khronos validator also warns about one of its materials.
  assert.deepEqual(
    findings.filter(({ pointer }) => !pointer.startsWith('/materials/')),
    [],
  );
});

test('cubes-upper-case is told to write its spaces in lower case', () => {
  const errors = errorsOf(cubes('upper-case'));
  assert.deepEqual([...new Set(errors.map(({ pointer }) => pointer.split('/')[2]))], ['1', '2']);
  for (const { code, pointer, message, help } of errors) {
    assert.equal(code, 'VALUE_NOT_ALLOWED');
    assert.match(pointer, /\/(source|destination)Space$/);
    assert.match(message, /MODEL/);
    assert.match(`${message} ${help}`, /draft/);
    assert.match(help, /"model"/);
  }
});

test('cubes-late-draft gets one error, which names the draft, both nodes and what to update to', () => {
  const errors = errorsOf(cubes('late-draft'));
  assert.equal(errors.length, 1);
  assert.match(errors[0].message, /CubeB.*CubeC.*1\.0-draft/);
  assert.match(errors[0].help, /1\.0(?!-draft)/);
});

test("the twist sample's only errors are its missing files", () => {
  const errors = errorsOf(TWIST_SAMPLE);
  assert.ok(errors.some(({ pointer }) => pointer.startsWith('/buffers/0')));
  assert.deepEqual(
    errors.filter(({ code }) => code !== 'IO_ERROR'),
    [],
  );
});

test("the twist sample's 14 constraints are checked without its buffer", () => {
  const { json } = readAsset(TWIST_SAMPLE);
  const nodes = constrainedNodes(json);
  assert.equal(nodes.length, 14);
  for (const node of nodes) Object.values(json.nodes[node].extensions.VRMC_node_constraint.constraint)[0].source = node;
  const broken = scratchPath('self-driven.gltf');
  writeFileSync(broken, JSON.stringify(json));

  const found = errorsOf(broken).filter(({ code }) => code === 'CONSTRAINT_SOURCE_IS_SELF');
  assert.deepEqual(
    found.map(({ pointer }) => Number(pointer.split('/')[2])),
    nodes,
  );
});
