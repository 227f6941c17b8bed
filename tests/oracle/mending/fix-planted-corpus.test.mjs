// Faults are planted in the real files. After `fix`, three.js has to show each as it showed the file with no fault.

import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { test } from 'node:test';
import { Patient, plantOtherUnits, plantPoppedKey, plantStrayVertex, randomNumbers } from '../support/planting.mjs';
import { assetsIn, sharedOrSkip, validate } from '../support/tool.mjs';
import { fix, vertexShift } from './mending.mjs';

console.warn = () => {};

const SEED = Number(process.env.RIGCHECK_SEED ?? 1);
const files = ['corpus/real', 'corpus/rigs']
  .flatMap((folder) => assetsIn(sharedOrSkip(folder)))
  .filter((file) => new Patient(file).surfaces.length > 0)
  // three.js cannot draw a file with weights that are not finite, so it gives nothing to compare with.
  .filter((file) => validate(file).findings.every(({ code }) => code !== 'ACCESSOR_INVALID_FLOAT'));

/** Scales the weights of every third vertex, and splits the first weight of the next one over two slots. */
function plantBadWeights(patient, random) {
  for (const { joints, weights, vertices } of patient.surfaces) {
    for (const vertex of vertices) {
      const [j, w] = [joints.get(vertex), weights.get(vertex)];
      const factor = 0.5 + 0.4 * random();
      if (vertex % 3 === 0)
        weights.set(
          vertex,
          w.map((weight) => weight * factor),
        );
      if (vertex % 3 !== 1 || w[3] !== 0) continue;
      joints.set(vertex, [j[0], j[1], j[2], j[0]]);
      weights.set(vertex, [w[0] / 2, w[1], w[2], w[0] / 2]);
    }
  }
  return { what: 'weights', shows: ({ code }) => code === 'ACCESSOR_WEIGHTS_NON_NORMALIZED' };
}

function plantUnweightedVertices(patient, random) {
  for (const { weights, vertices } of patient.surfaces.slice(0, 1)) {
    for (const vertex of vertices) if (random() < 0.02 || vertex === vertices[0]) weights.set(vertex, [0, 0, 0, 0]);
  }
  return { what: 'one vertex in 50', shows: ({ code }) => code === 'ACCESSOR_WEIGHTS_NON_NORMALIZED' };
}

// Each has the flags that it needs, and how far a vertex may end up from its true place, as a share of the model's size.
const FAULTS = [
  [plantBadWeights, [], 1e-4],
  [plantOtherUnits, ['--unsafe', '--only', 'SKIN_MESH_OFF_SKELETON'], 1e-4],
  [plantStrayVertex, ['--unsafe', '--only', 'SKIN_VERT*'], 0.02],
  [plantUnweightedVertices, ['--unsafe', '--only', 'ACCESSOR_*'], 0.02],
  [plantPoppedKey, ['--unsafe', '--only', 'CLIP_POPS'], 0.02],
];

for (const [plant, flags, allowed] of FAULTS) {
  test(`${plant.name}: at least 4 in 5 are put back`, async (context) => {
    const random = randomNumbers(SEED);
    const missed = [];
    let planted = 0;
    for (const file of files) {
      const patient = new Patient(file);
      const fault = plant(patient, random);
      if (!fault) continue;
      planted++;
      const path = patient.write();
      const [{ changes, issues }] = fix(path, '--in-place', ...flags);
      const { share } = await vertexShift(file, path, fault.moment);
      if (changes.length === 0 || issues.messages.some(fault.shows) || share > allowed)
        missed.push(`${basename(file)}: ${fault.what}, with ${changes.length} changes, off by ${share.toPrecision(2)}`);
      rmSync(dirname(path), { recursive: true });
    }
    context.diagnostic(`put back ${planted - missed.length} of ${planted}`);
    for (const miss of missed) context.diagnostic(`missed ${miss}`);
    assert.ok(planted >= 8, `only ${planted} faults could be planted`);
    assert.ok(missed.length <= planted / 5, missed.join('\n'));
  });
}
