// What a bake may do to a file, and the tests that it does no more.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { constrainedNodes, isGlb, readAsset } from './asset-file.mjs';
import { jsonDifferences } from './json-diff.mjs';
import { khronosFindings } from './khronos.mjs';
import { bake, ERROR, scratchPath } from './tool.mjs';

const ALWAYS_ALLOWED = [
  /^added \/(accessors|bufferViews|buffers)(\/\d+)?$/,
  /^added \/animations\/\d+\/(channels|samplers)\/\d+$/,
  /^added (\/nodes\/\d+)?\/extras(\/rigcheck)?$/,
  // Where data is stored may change. The data itself is compared by assertDataKept.
  /^(added|removed|changed) \/(buffers|images)\/\d+\/uri$/,
  /^changed \/buffers\/\d+\/byteLength$/,
  /^added \/images\/\d+\/(bufferView|mimeType)$/,
];

const MARKERS = [/^added \/nodes\/\d+(\/children(\/\d+)?)?$/, /^added \/scenes\/\d+\/nodes\/\d+$/];
const STRIP = [
  /^removed \/nodes\/\d+\/extensions(\/VRMC_(node_constraint|constraints(-1\.0)?))?$/,
  /^(removed|changed) \/extensions(Used|Required)(\/\d+)?$/,
];
const APPLY = [...STRIP, /^(added|changed) \/nodes\/\d+\/(translation|rotation)(\/\d)?$/];

const VARIANTS = [
  { flags: [], allowed: [] },
  { flags: ['--markers'], allowed: MARKERS },
  { flags: ['--strip'], allowed: STRIP },
  { flags: ['--rest', '--apply'], allowed: APPLY },
];

/** Keys on a driven node are replaced by pointing their channel at an appended sampler. */
function isReplacedChannel(difference, before, after) {
  const [, clip, index] = difference.match(/^changed \/animations\/(\d+)\/channels\/(\d+)\/sampler$/) ?? [];
  if (clip === undefined) return false;
  const { sampler, target } = after.animations[clip].channels[index];
  return sampler >= before.animations[clip].samplers.length && constrainedNodes(before).includes(target.node);
}

function assertJsonKept(before, after, allowed) {
  const patterns = [...ALWAYS_ALLOWED, ...allowed];
  const unexplained = jsonDifferences(before.text, after.text)
    .filter((difference) => !patterns.some((pattern) => pattern.test(difference)))
    .filter((difference) => !isReplacedChannel(difference, before.json, after.json));
  assert.deepEqual(unexplained, []);

  // Stripping may take a whole `extensions` object or shift the declarations, but only constraints may go.
  const others = (names = []) => names.filter((name) => !/^VRMC_.*constraint/.test(name));
  const otherExtensions = ({ extensionsUsed, extensionsRequired, nodes = [] }) => [
    others(extensionsUsed),
    others(extensionsRequired),
    nodes.slice(0, before.json.nodes?.length).map((node) => others(Object.keys(node.extensions ?? {}))),
  ];
  assert.deepEqual(otherExtensions(after.json), otherExtensions(before.json));
}

function assertDataKept(before, after) {
  for (const kind of ['buffers', 'views', 'images']) {
    before[kind].forEach((data, index) => {
      const now = after[kind][index];
      const kept = kind === 'buffers' && Buffer.isBuffer(now) ? now.subarray(0, data.length) : now;
      const same = Buffer.isBuffer(data) ? Buffer.isBuffer(kept) && data.equals(kept) : data === kept;
      assert.ok(same, `${kind}[${index}] differs`);
    });
  }
}

/** Declares a test for each output format and set of flags. */
export function testLosslessBakes(label, input) {
  let inputErrors;
  for (const suffix of ['gltf', 'glb']) {
    for (const { flags, allowed } of VARIANTS) {
      test([label, 'to', suffix, ...flags].join(' '), async () => {
        const output = bake(input, scratchPath(`baked.${suffix}`), ...flags);
        assert.equal(isGlb(readFileSync(output)), suffix === 'glb');

        const [before, after] = [input, output].map(readAsset);
        assertJsonKept(before, after, allowed);
        assertDataKept(before, after);
        if (allowed.includes(STRIP[0])) assert.deepEqual(constrainedNodes(after.json), []);

        inputErrors ??= new Set(await khronosFindings(input, ERROR));
        assert.deepEqual(
          (await khronosFindings(output, ERROR)).filter((error) => !inputErrors.has(error)),
          [],
        );

        if (flags.includes('--apply')) return;
        const again = bake(output, join(dirname(output), `again.${suffix}`), ...flags);
        assert.deepEqual(jsonDifferences(after.text, readAsset(again).text), [], 'a second bake changed the JSON');
        assert.ok(readFileSync(again).equals(readFileSync(output)), 'a second bake changed the bytes');
      });
    }
  }
}
