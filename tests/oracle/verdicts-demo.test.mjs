import assert from 'node:assert/strict';
import { test } from 'node:test';
import { testdata, validate } from './support/tool.mjs';

for (const name of ['mannequin.gltf', 'chair.gltf']) {
  test(`${name} is clean`, () => assert.deepEqual(validate(testdata(name)), { status: 0, findings: [] }));
}

test('each mistake in the faulty mannequin is found once, and named', () => {
  const mistakes = {
    CONSTRAINT_CYCLE: ['LeftLowerArmTwist', 'RightLowerArmTwist'],
    SEAT_ANGLE_IMPLAUSIBLE: ['ShoulderRide', 'radians'],
    UNEXPECTED_PROPERTY: ['RightUpperArmTwist', 'wieght', 'weight'],
    VALUE_NOT_ALLOWED: ['LeftUpperArmTwist', '"X"'],
    VIRTUAL_TRANSFORM_OVERLAPS_JOINT: ['RightHand'],
  };
  const { status, findings } = validate(testdata('mannequin-faulty.gltf'));
  assert.equal(status, 1);
  assert.deepEqual(findings.map(({ code }) => code).sort(), Object.keys(mistakes));
  for (const { code, subject, message, help } of findings) {
    const text = [subject, message, help].join('\n');
    for (const word of mistakes[code]) assert.ok(text.includes(word), `${code} does not mention ${word}:\n${text}`);
  }
});
