// `fix` keeps its promises on every external asset, sound or not.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { test } from 'node:test';
import { readAsset } from '../support/asset-file.mjs';
import { jsonDifferences } from '../support/json-diff.mjs';
import { ERROR, reportsOf, scratchPath, sharedOrSkip } from '../support/tool.mjs';
import { fix, khronosErrors, vertexShift } from './mending.mjs';

// three.js complains of each fault that it meets.
console.warn = console.error = () => {};

const placeOf = ({ code, pointer }) => `${code} ${pointer}`;
const errorsIn = ({ issues }) => issues.messages.filter(({ severity }) => severity === ERROR).map(placeOf);
const byUri = (reports) => new Map(reports.map((report) => [report.uri, report]));

/** Mends a whole folder, and gives each asset's report with what `validate` says before and after. */
function mendAll(folder, ...flags) {
  const output = scratchPath('mended');
  const reports = fix(folder, '-o', output, ...flags);
  const [before, after] = [folder, output].map((path) => byUri(reportsOf(path)));
  return {
    output,
    assets: reports.map((each) => ({ ...each, before: before.get(each.uri), after: after.get(each.output) })),
  };
}

for (const name of ['corpus', 'field']) {
  for (const flags of [[], ['--unsafe']]) {
    const { output, assets } = mendAll(sharedOrSkip(name), ...flags);
    const changed = assets.filter(({ changes }) => changes.length > 0);
    const title = [name, ...flags].join(' ');

    test(`${title}: no error is added, for us or for the Khronos validator`, async () => {
      for (const { uri, before, after, failed } of assets) {
        assert.deepEqual(
          errorsIn(after).filter((error) => !errorsIn(before).includes(error)),
          [],
          uri,
        );
        assert.equal(failed, after.failed, uri);
      }
      for (const { uri, output: mended } of changed) {
        const known = await khronosErrors(uri);
        if (known)
          assert.deepEqual(
            (await khronosErrors(mended)).filter((error) => !known.includes(error)),
            [],
            uri,
          );
      }
    });

    test(`${title}: every finding that is marked is mended`, () => {
      for (const { uri, before, after } of assets) {
        const marked = before.issues.messages.filter((each) => each.fix === 'safe' || (each.fix && flags.length > 0));
        const left = after.issues.messages.map(placeOf);
        assert.deepEqual(
          marked.map(placeOf).filter((place) => left.includes(place)),
          [],
          uri,
        );
      }
    });

    test(`${title}: a second run changes nothing`, () => {
      const bytes = changed.map((each) => readFileSync(each.output));
      assert.deepEqual(
        fix(output, '--in-place', ...flags).flatMap(({ changes }) => changes),
        [],
      );
      changed.forEach((each, index) => assert.ok(readFileSync(each.output).equals(bytes[index]), each.uri));
    });

    if (name !== 'corpus' || flags.length > 0) continue;

    test('three.js shows the same vertices after safe repairs', async (context) => {
      let vertices = 0;
      for (const { uri, output: mended } of changed) {
        const shift = await vertexShift(uri, mended);
        assert.ok(!(shift?.share > 1e-6), `${uri} moved by ${shift?.share} of its size`);
        vertices += shift?.vertices ?? 0;
      }
      context.diagnostic(`${vertices} vertices of ${changed.length} assets`);
      assert.ok(vertices > 10_000);
    });

    const real = assets.filter(({ uri }) => !uri.includes('/khronos'));

    test('over half of the real files that have errors come out with none', async (context) => {
      const faulty = real.filter(({ errorsBefore }) => errorsBefore > 0);
      const left = [];
      for (const each of faulty) {
        if (each.failed || (await khronosErrors(each.output)).length > 0) left.push(basename(each.uri));
      }
      context.diagnostic(`mended ${faulty.length - left.length} of ${faulty.length}, and left ${left.join(', ')}`);
      assert.ok(2 * left.length < faulty.length);
    });

    test('in real files, all that is not mended keeps its place and its bytes', () => {
      const ofStorage = /^\w+ \/(accessors|bufferViews|buffers)\/\d+|^changed \/images\/\d+\/uri$/;
      for (const { uri, output: mended, changes } of real.filter((each) => each.changes.length > 0)) {
        const [before, after] = [uri, mended].map(readAsset);
        const others = jsonDifferences(before.text, after.text).filter((difference) => !ofStorage.test(difference));
        const isListed = (difference) => changes.some(({ pointer }) => difference.endsWith(` ${pointer}`));
        assert.deepEqual(
          others.filter((difference) => !isListed(difference)),
          [],
          uri,
        );
        assert.deepEqual(after.images, before.images, uri);

        const valueAt = (pointer) =>
          pointer
            .split('/')
            .slice(1)
            .reduce((value, token) => value[token], before.json);
        const rewritten = changes.filter(({ pointer }) => pointer.includes('/attributes/'));
        const views = rewritten.map(({ pointer }) => before.json.accessors[valueAt(pointer)].bufferView);
        before.views.forEach((bytes, view) => {
          if (!views.includes(view)) assert.deepEqual(after.views[view], bytes, `${uri}, view ${view}`);
        });
      }
    });
  }
}
