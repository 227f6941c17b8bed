// Each function has to give what the native command line does with the flags that match its options.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { test } from 'node:test';
import { testdata } from '../oracle/support/tool.mjs';
import { CHAIR, DRACO_BOMB, FAULTY, FOLDER, folderWith, MANNEQUIN, native, withBuffers } from './installed.mjs';

const { bake, diff, fix, inspect, RigcheckError, useModule, validate } = createRequire(join(FOLDER, 'a.js'))(
  'gltf-rigcheck',
);

const FILES = {
  'a.gltf': MANNEQUIN,
  'f.gltf': FAULTY,
  'chair.gltf': CHAIR,
  'walk.gltf': MANNEQUIN,
  'take.json': readFileSync(testdata('trackers-synthetic.json')),
  'pose.json': '{"nodes": {"Head": {"rotation": [0, 0.6, 0, 0.8]}}}',
  'tiny.toml': 'extends = "three"\n[limits]\nskin-joints = 2\n',
  'rigcheck.toml': 'ignore = ["SEAT_*"]\n',
};
const folder = folderWith(FILES);
const file = (name) => ({ name, content: FILES[name] });
const printed = (line) => JSON.parse(native(folder, line.split(' ')).stdout);

/** The last digits of a sine differ between the C libraries. */
function assertNear(actual, expected, place = '') {
  if (typeof expected === 'number') return assert.ok(Math.abs(actual - expected) < 1e-7, place);
  if (typeof expected !== 'object' || expected === null) return assert.equal(actual, expected, place);
  assert.deepEqual(Object.keys(actual), Object.keys(expected), place);
  for (const key of Object.keys(expected)) assertNear(actual[key], expected[key], `${place}/${key}`);
}

test('validate', async () => {
  native(folder, ['validate', 'f.gltf', '--only', 'CONSTRAINT_*', '--write-baseline', 'known.json']);
  const baseline = JSON.parse(readFileSync(join(folder, 'known.json')));
  for (const [options, flags] of [
    [{}, '--no-config'],
    [{ config: FILES['rigcheck.toml'], baseline }, '--baseline known.json'],
    [{ only: ['SEAT_*'], failOn: 'warning' }, '--no-config --only SEAT_* --fail-on warning'],
    [
      { ignore: ['CONSTRAINT_*'], severity: { 'SEAT_*': 'hint' }, requiredExtensions: ['VRMC_vrm'], loops: ['*'] },
      '--no-config --ignore CONSTRAINT_* --severity SEAT_*=hint --require-extension VRMC_vrm --loop *',
    ],
    [{ targets: ['bevy', file('tiny.toml')] }, '--no-config --target bevy,tiny.toml'],
  ])
    assert.deepEqual(await validate(file('f.gltf'), options), printed(`validate f.gltf --format jsonl ${flags}`));
});

test('inspect and diff', async () => {
  assert.deepEqual(await inspect(file('a.gltf')), printed('inspect a.gltf --format json'));
  assertNear(
    await diff(file('a.gltf'), file('f.gltf'), { tolerance: { metres: 0.5 } }),
    printed('diff a.gltf f.gltf --tolerance-metres 0.5 --format json'),
  );
  assert.equal((await diff(file('a.gltf'), { name: 'a.gltf', content: FAULTY })).intact, false);
});

test('fix', async () => {
  const { bytes, warnings, ...report } = await fix(file('f.gltf'), { unsafe: true, container: 'glb' });
  const { output, ...expected } = printed('fix f.gltf --unsafe -o f.glb --format json').reports[0];
  assertNear(report, expected);
  assert.ok(report.changes.length > 0);
  assert.deepEqual([Buffer.from(bytes), warnings], [readFileSync(join(folder, output)), []]);
});

test('bake', async () => {
  for (const [options, flags] of [
    [{ animations: [0], fps: 5, allNodes: true }, '--animation 0 --fps 5 --all-nodes'],
    [{ time: 0.5, pose: JSON.parse(FILES['pose.json']), apply: true }, '--time 0.5 --pose pose.json --apply'],
    [
      { rest: true, sit: file('chair.gltf'), sitArms: true, thickness: { spine: 0.2 }, markers: true },
      '--rest --sit chair.gltf --sit-arms --thickness spine=0.2 --markers',
    ],
    [
      { look: { at: [1, 1, 2], weight: 0.7, jointWeight: 0.2, limitDegrees: 20, offset: [0, 0.1, 0] } },
      '--look-at 1,1,2 --look-weight 0.7 --look-joint-weight 0.2 --look-limit 20 --look-offset 0,0.1,0',
    ],
    [{ motion: file('walk.gltf'), plantFeet: true, strip: true }, '--motion walk.gltf --plant-feet --strip'],
    [{ trackers: file('take.json'), tolerance: { degrees: 1 } }, '--trackers take.json --tolerance-degrees 1'],
  ]) {
    const baked = await bake(file('a.gltf'), { ...options, frames: true, container: 'glb' });
    assertNear(baked.frames, printed(`bake a.gltf -o b.glb --report - ${flags}`), flags);
    const { changes } = await diff(readFileSync(join(folder, 'b.glb')), baked.bytes);
    assert.deepEqual(changes, [], flags);
  }
});

test('resources go by their paths from the asset, and a missing one is a finding', async () => {
  const content = withBuffers('red%20skin.bin', '../shared.bin', 'absent.bin');
  const resources = { 'red skin.bin': new ArrayBuffer(4), '../shared.bin': Buffer.from('__1234').subarray(2) };
  const { issues } = await validate({ name: 'art\\a.gltf', content, resources }, { failOn: 'never' });
  const errors = issues.messages.filter(({ severity }) => severity === 0);
  assert.deepEqual(
    errors.map(({ code, pointer }) => [code, pointer]),
    [['IO_ERROR', '/buffers/2/uri']],
  );
});

test('a refusal has a code, and the findings that explain it', async () => {
  const refusal = await bake(FAULTY).catch((error) => error);
  assert.ok(refusal instanceof RigcheckError);
  assert.equal(refusal.code, 'POSE_UNDEFINED');
  assert.ok(refusal.findings.some(({ code }) => code === 'CONSTRAINT_CYCLE'));
  await assert.rejects(validate('hero.glb'), { code: 'REQUEST_INVALID', message: /looks like its name/ });
  await assert.rejects(validate(7), { code: 'REQUEST_INVALID' });
  await assert.rejects(bake(MANNEQUIN, { plantfeet: true }), { message: /did you mean "?plantFeet/ });
});

test('what would be passed over is refused', async () => {
  for (const [asset, options, message] of [
    [CHAIR, { severity: new Map([['SEAT_*', 'error']]) }, /"severity" .* Map/],
    [CHAIR, { schemas: { STUDIO_fur: { maximum: Infinity } } }, /"maximum" .* Infinity/],
    [{ content: CHAIR, resources: new Map() }, {}, /resources of asset/],
    [{ content: CHAIR, resource: {} }, {}, /not "resource"/],
    [{ name: 'a.bin', content: CHAIR, resources: { 'a.bin': '1234' } }, {}, /name of one of its resources/],
  ])
    await assert.rejects(validate(asset, options), { code: 'REQUEST_INVALID', message });
  await assert.rejects(useModule(Buffer.from('\0asm\x01\0\0\0')), { code: 'MODULE_UNAVAILABLE' });
});

test('one bad file does not spoil the next call', async () => {
  const expected = await validate(CHAIR);
  for (const spoil of [
    () => assert.rejects(validate(new Uint8Array(2 ** 32 - 1)), { code: 'OUT_OF_MEMORY', message: /4 GiB/ }),
    () => assert.rejects(inspect(new Uint8Array(100)), { code: 'NOT_GLTF' }),
    async () => assert.equal((await validate(DRACO_BOMB)).issues.messages[0].code, 'LIMIT_EXCEEDED'),
    async () => assert.equal((await validate('{"a":'.repeat(1e6))).issues.messages[0].code, 'LIMIT_EXCEEDED'),
  ]) {
    const [, report] = await Promise.all([spoil(), validate(CHAIR)]);
    assert.deepEqual(report, expected);
  }
});
