// Faults are planted at random in the real files, and validate has to find them. RIGCHECK_SEED picks other faults.

import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { test } from 'node:test';
import { writeEdited } from '../support/asset-file.mjs';
import { Patient, plantOtherUnits, plantPoppedKey, plantStrayVertex, randomNumbers } from '../support/planting.mjs';
import { assetsIn, realCorpusOrSkip, reportsOf, scratchPath, sharedOrSkip, validate } from '../support/tool.mjs';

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

test('a compressed mesh is checked too', () => {
  const file = realCorpusOrSkip('skinned/mannequin.glb');
  const codesOf = (edit) =>
    validate(writeEdited(file, scratchPath('edited.gltf'), edit)).findings.map(({ code }) => code);
  assert.ok(!codesOf(() => {}).includes('SKIN_MESH_OFF_SKELETON'));
  assert.ok(codesOf((json) => delete json.skins[0].inverseBindMatrices).includes('SKIN_MESH_OFF_SKELETON'));
});

test('of the real files, only those whose faults can be seen get a warning about their skins or clips', () => {
  const ofCharacters = /^(CLIP_|SKIN_(MESH_OFF|IBM_SINGULAR|VERT|COLLAPSES|SEAM|JOINT_NAME))/;
  const flagged = files.flatMap((file) =>
    validate(file)
      .findings.filter(({ code }) => ofCharacters.test(code))
      .map(({ code }) => `${basename(file)} ${code}`),
  );
  // A vertex of the backpack is half bound to a lock of front hair, and a foot turns over for one key of a roll.
  assert.deepEqual(flagged, ['Godette_vrm_v4.vrm SKIN_VERTEX_STRAY', 'feet-on-the-root.glb CLIP_POPS']);
});
