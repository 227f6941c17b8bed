// Faults are planted at random in the real files, and validate has to find them. RIGCHECK_SEED picks other faults.

import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { test } from 'node:test';
import { Patient, plantOtherUnits, plantPoppedKey, plantStrayVertex, randomNumbers } from './support/planting.mjs';
import { assetsIn, reportsOf, sharedOrSkip, validate } from './support/tool.mjs';

const SEED = Number(process.env.RIGCHECK_SEED ?? 1);
const FAULTS_IN_EACH_FILE = Number(process.env.RIGCHECK_FAULTS ?? 5);

const files = [...assetsIn(sharedOrSkip('corpus/real')), ...assetsIn(sharedOrSkip('corpus/rigs'))].filter(
  (file) =>
    !reportsOf(file)[0].issues.messages.some(({ code, pointer }) => code === 'IO_ERROR' && /buffers/.test(pointer)),
);

for (const plant of [plantStrayVertex, plantOtherUnits, plantPoppedKey]) {
  test(`${plant.name}: at least 9 in 10 are found`, (context) => {
    const random = randomNumbers(SEED);
    const missed = [];
    let planted = 0;
    for (const file of files) {
      const before = validate(file).findings;
      for (let trial = 0; trial < FAULTS_IN_EACH_FILE; trial++) {
        const patient = new Patient(file);
        const fault = plant(patient, random);
        if (!fault) break;
        // A finding that the file had already proves nothing.
        if (before.some(fault.shows)) continue;
        planted++;
        const path = patient.write();
        if (!validate(path).findings.some(fault.shows)) missed.push(`${basename(file)}: ${fault.what}`);
        rmSync(dirname(path), { recursive: true });
      }
    }
    context.diagnostic(`found ${planted - missed.length} of ${planted}`);
    for (const miss of missed) context.diagnostic(`missed ${miss}`);
    assert.ok(planted >= 10 * FAULTS_IN_EACH_FILE, `only ${planted} faults could be planted`);
    assert.ok(missed.length <= planted / 10, missed.join('\n'));
  });
}
