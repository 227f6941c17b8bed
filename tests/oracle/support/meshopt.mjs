// Compares our meshopt decoder with that of npm's meshoptimizer, view by view.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { MeshoptDecoder } from 'meshoptimizer';
import { DECODER } from './tool.mjs';

await MeshoptDecoder.ready;

/** The specification lets these filters be off by one in each component. Everything else has to be exact. */
const COMPONENTS = {
  OCTAHEDRAL: { 4: Int8Array, 8: Int16Array },
  QUATERNION: { 8: Int16Array },
  COLOR: { 4: Uint8Array, 8: Uint16Array },
};

/** Takes a .gltf whose first buffer is a file with all the compressed data. Gives the streams that it compared. */
export function assertDecodedAlike(path) {
  const { buffers, bufferViews } = JSON.parse(readFileSync(path, 'utf8'));
  const data = readFileSync(join(dirname(path), buffers[0].uri));
  const lines = execFileSync(DECODER, [path], { encoding: 'utf8', maxBuffer: Infinity }).split('\n');
  return bufferViews.flatMap(({ extensions }, index) => {
    const stream = extensions?.KHR_meshopt_compression;
    if (!stream) return [];
    const { byteOffset = 0, byteLength, count, byteStride, mode, filter } = stream;
    const source = data.subarray(byteOffset, byteOffset + byteLength);
    const theirs = new Uint8Array(count * byteStride);
    MeshoptDecoder.decodeGltfBuffer(theirs, count, byteStride, source, mode, filter);
    const ours = new Uint8Array(Buffer.from(lines[index].split(',')[1] ?? '', 'base64'));

    const Component = COMPONENTS[filter]?.[byteStride];
    const [a, b] = [ours, theirs].map(({ buffer }) => new (Component ?? Uint8Array)(buffer));
    assert.equal(a.length, b.length, `view ${index} was not decoded: ${JSON.stringify(stream)}`);
    const wrong = a.findIndex((value, i) => Math.abs(value - b[i]) > (Component ? 1 : 0));
    assert.equal(wrong, -1, `view ${index} has ${a[wrong]} for ${b[wrong]}: ${JSON.stringify(stream)}`);
    return [{ ...stream, source }];
  });
}
