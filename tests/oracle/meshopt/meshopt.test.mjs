// Data is made up here, and compressed by npm's meshoptimizer.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { MeshoptEncoder as encoder } from 'meshoptimizer';
import { assertDecodedAlike } from '../support/meshopt.mjs';
import { reportsOf, scratchPath, testdata } from '../support/tool.mjs';

await encoder.ready;

let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const below = (bound) => Math.floor(random() * bound);
const filled = (Type, length, value) => Type.from({ length }, (_, i) => value(i));
const bytesOf = (array) => new Uint8Array(array.buffer);

/** Groups hold 16 elements, and blocks from 32 to 256. */
const COUNTS = [1, 15, 16, 17, 33, 255, 256, 257, 1000];

function compare(streams) {
  const path = scratchPath('streams.gltf');
  let [packed, plain] = [0, 0];
  const bufferViews = streams.map(({ bytes, ...settings }) => {
    const byteLength = settings.count * settings.byteStride;
    const stream = { buffer: 0, byteOffset: (packed += bytes.length) - bytes.length, byteLength: bytes.length };
    const extensions = { KHR_meshopt_compression: { ...stream, ...settings } };
    return { buffer: 1, byteOffset: (plain += byteLength) - byteLength, byteLength, extensions };
  });
  const buffers = [{ uri: 'streams.bin', byteLength: packed }, { byteLength: plain }];
  writeFileSync(path, JSON.stringify({ asset: { version: '2.0' }, buffers, bufferViews }));
  writeFileSync(join(dirname(path), 'streams.bin'), Buffer.concat(streams.map(({ bytes }) => bytes)));
  assert.equal(assertDecodedAlike(path).length, streams.length);
}

const attributes = (data, count, byteStride, { version = 1, level = 3, filter = 'NONE' } = {}) => ({
  bytes: encoder.encodeVertexBufferLevel(data, count, byteStride, level, version),
  count,
  byteStride,
  mode: 'ATTRIBUTES',
  filter,
});

test('attributes, in both versions and at every level of effort', () => {
  // Each kind of data makes the encoder choose other widths, or another kind of difference.
  const kinds = [
    (size) => new Uint8Array(size),
    (size) => filled(Uint8Array, size, () => below(256)),
    ...[2, 3, 12].map((spread) => (size) => filled(Uint8Array, size, () => below(below(9) ? spread : 256))),
    (size, stride) => bytesOf(filled(Uint16Array, size / 2, (i) => 250 + Math.floor(i / stride) * 90 + below(40))),
    (size) => bytesOf(filled(Float32Array, size / 4, (i) => Math.sin(i / 50) * 3)),
    ...[3, 6, 13, 29].map((shift) => (size) => bytesOf(filled(Uint32Array, size / 4, () => below(64) << shift))),
  ];
  const streams = [4, 8, 12, 20, 24, 32, 36, 64, 252, 256].flatMap((stride) =>
    COUNTS.flatMap((count) =>
      kinds.flatMap((make) =>
        [{ version: 0 }, { level: below(3) }, { level: 3 }].map((settings) =>
          attributes(make(count * stride, stride), count, stride, settings),
        ),
      ),
    ),
  );
  compare(streams);
  const modes = new Set(streams.filter(({ bytes }) => bytes[0] === 0xa1).map(({ bytes }) => bytes.at(-1)));
  assert.ok(modes.has(0) && modes.has(1) && [...modes].some((mode) => mode > 15), 'a channel mode was not tried');
});

test('triangles and indices', () => {
  const grid = (i) => {
    const corner = Math.floor(i / 6);
    return corner + [0, 1, 20, 1, 21, 20][i % 6];
  };
  const kinds = [
    (count) => filled(Uint32Array, count, grid),
    (count) => {
      const indices = filled(Uint32Array, count, grid);
      encoder.reorderMesh(indices, true, false);
      return indices;
    },
    (count) => filled(Uint32Array, count, (i) => i % 30),
    (count) => filled(Uint32Array, count, (i) => 5000 - grid(i)),
    ...[8, 40, 60000, 2 ** 29].map((bound) => (count) => filled(Uint32Array, count, () => below(bound))),
  ];
  compare(
    ['TRIANGLES', 'INDICES'].flatMap((mode) =>
      COUNTS.flatMap((triangles) =>
        kinds.flatMap((make) =>
          [Uint16Array, Uint32Array].map((Index) => {
            const [count, byteStride] = [3 * triangles, Index.BYTES_PER_ELEMENT];
            const bytes = encoder.encodeGltfBuffer(bytesOf(Index.from(make(count))), count, byteStride, mode);
            return { bytes, count, byteStride, mode };
          }),
        ),
      ),
    ),
  );
});

test('each filter, with every number of bits', () => {
  const count = 500;
  const units = (size) =>
    Float32Array.from(
      Array.from({ length: count }, () => {
        const parts = Array.from({ length: 4 }, (_, i) => (i === 0 || below(5) ? random() - 0.5 : 0));
        const length = Math.hypot(...parts.slice(0, size));
        return parts.map((part, i) => (i < size ? part / length : Math.sign(part)));
      }).flat(),
    );
  const colours = () => filled(Float32Array, 4 * count, () => (below(4) ? random() : below(2)));
  const numbers = () => filled(Float32Array, 3 * count, () => (random() - 0.5) * 2 ** (below(120) - 60));
  const streams = [];
  for (const [filter, encode, make, stride, least, most] of [
    ['OCTAHEDRAL', encoder.encodeFilterOct, () => units(3), 4, 2, 8],
    ['OCTAHEDRAL', encoder.encodeFilterOct, () => units(3), 8, 2, 16],
    ['QUATERNION', encoder.encodeFilterQuat, () => units(4), 8, 4, 16],
    ['EXPONENTIAL', encoder.encodeFilterExp, numbers, 12, 1, 24],
    ['COLOR', encoder.encodeFilterColor, colours, 4, 2, 8],
    ['COLOR', encoder.encodeFilterColor, colours, 8, 2, 16],
  ]) {
    for (let bits = least; bits <= most; ++bits)
      streams.push(attributes(encode(make(), count, stride, bits), count, stride, { filter }));
  }
  compare(streams);
});

test('what gltfpack writes at its best is checked in full, and draws no error', () => {
  const gltfpack = fileURLToPath(new URL('../../../node_modules/.bin/gltfpack', import.meta.url));
  const packed = scratchPath('packed.gltf');
  execFileSync(gltfpack, ['-i', testdata('mannequin.gltf'), '-o', packed, '-cz'], { stdio: 'pipe' });
  assert.ok(assertDecodedAlike(packed).some(({ source }) => source[0] === 0xa1));
  const [{ issues, unchecked }] = reportsOf(packed);
  assert.deepEqual([issues.numErrors, unchecked], [0, []]);
});
