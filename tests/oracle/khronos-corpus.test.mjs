import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { test } from 'node:test';
import { khronosReport, placesOf } from './support/khronos.mjs';
import { ERROR, assetsIn, realCorpusOrSkip, reportsOf } from './support/tool.mjs';

const isCore = (place) => !/\/extensions\/(VRM|OMI_)/.test(place);

for (const file of assetsIn(realCorpusOrSkip())) {
  test(`${basename(file)} has the core errors and the info block that gltf-validator gives it`, async () => {
    const [ours] = reportsOf(file);
    const theirs = await khronosReport(file);
    assert.deepEqual(new Set(placesOf(ours, ERROR).filter(isCore)), new Set(placesOf(theirs, ERROR)));
    assert.deepEqual(ours.info, theirs.info);
  });
}
