import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { assertDecodedAlike } from '../support/meshopt.mjs';
import { sharedOrSkip, validate } from '../support/tool.mjs';

const CUBES = join(sharedOrSkip('corpus/meshopt'), 'MeshoptCubeTest.gltf');

test("Khronos's sample of every mode, filter and version decodes as meshoptimizer has it", () => {
  const streams = assertDecodedAlike(CUBES);
  assert.ok(streams.some(({ source, filter }) => source[0] === 0xa1 && filter === 'COLOR'));
});

test('its only errors are the images that the corpus leaves out', () => {
  const errors = validate(CUBES).findings.filter(({ severity }) => severity === 0);
  assert.deepEqual(
    errors.filter(({ code, pointer }) => code !== 'IO_ERROR' || !pointer.startsWith('/images/')),
    [],
  );
});
