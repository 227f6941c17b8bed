// Breaks a valid asset in thousands of ways, and compares our errors with gltf-validator's.

import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { khronosReport, placesOf } from './support/khronos.mjs';
import { mutate, seededRandom } from './support/mutations.mjs';
import { showcase } from './support/showcase.mjs';
import { ERROR, reportsOf, scratchPath } from './support/tool.mjs';

const EDITS = 4000;

// docs/khronos.md gives the reasons for both lists.
/** After one of these, what else gltf-validator finds follows from it. */
const CAUSES = new RegExp(
  '^(TYPE_MISMATCH|ARRAY_|UNDEFINED_PROPERTY|INVALID_INDEX|VALUE_NOT_IN_|UNRESOLVED_REFERENCE|EMPTY_ENTITY|NODE_LOOP|' +
    'DUPLICATE_ELEMENTS|SCENE_NON_ROOT_NODE|SKIN_NO_COMMON_ROOT|ACCESSOR_(INVALID_FLOAT|TOO_LONG|SPARSE_)|BUFFER_VIEW_TOO_LONG|\\w+_INVALID_FORMAT)',
);
/** True faults that gltf-validator misses in some assets. */
const MISSED_BY_KHRONOS = /^(SKIN_NO_COMMON_ROOT|SKIN_SKELETON_INVALID|UNRESOLVED_REFERENCE \/animations\/0\/channels)/;

const folder = dirname(scratchPath('any'));
const random = seededRandom(2026);
const text = showcase();
const edits = Array.from({ length: EDITS + 1 }, (_, index) => {
  const json = JSON.parse(text);
  const note = index === 0 ? 'unedited' : mutate(json, random);
  const file = join(folder, `${String(index).padStart(5, '0')}.gltf`);
  writeFileSync(file, JSON.stringify(json));
  return { note, file };
});
const ours = reportsOf(folder);

test('the unedited asset is valid for both, with the same info block', async () => {
  const theirs = await khronosReport(edits[0].file);
  assert.deepEqual([placesOf(ours[0], ERROR), placesOf(theirs, ERROR)], [[], []]);
  assert.deepEqual(ours[0].info, theirs.info);
});

test('errors agree after each edit', async (context) => {
  const counts = { compared: 0, invalid: 0, identical: 0 };
  const disagreements = [];
  for (const [index, { note, file }] of edits.entries()) {
    // It throws on a mesh that is not an object.
    const report = await khronosReport(file).catch(() => undefined);
    if (!report) continue;
    const theirs = new Set(placesOf(report, ERROR));
    const found = new Set(placesOf(ours[index], ERROR));
    const missing = [...theirs].filter((place) => !found.has(place));
    const extra = [...found].filter((place) => !theirs.has(place));
    counts.compared += 1;
    counts.invalid += theirs.size > 0;
    counts.identical += missing.length + extra.length === 0;
    const hasCause = placesOf(ours[index], 1).some((place) => CAUSES.test(place));
    const isSameVerdict = theirs.size > 0 === found.size > 0;
    if (!isSameVerdict || (missing.length > 0 && !hasCause) || !extra.every((place) => MISSED_BY_KHRONOS.test(place))) {
      disagreements.push({ note, missing, extra });
    }
  }
  context.diagnostic(JSON.stringify(counts));
  assert.deepEqual(disagreements, []);
  assert.ok(counts.compared > 0.95 * EDITS && counts.invalid > EDITS / 2 && counts.identical > 0.8 * counts.compared);
});
