// Small assets whose picture is known by hand.

import { writeFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { floats, GltfBuilder } from '../../../testdata/generate/gltf-builder.mjs';
import { scratchPath } from '../support/tool.mjs';

function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** This image is 2 pixels square, with its upper left one red and the others green. */
export function cornerPng() {
  const word = (number) => Buffer.from(Uint32Array.of(number).buffer).reverse();
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
    return [word(data.length), body, word(crc32(body))];
  };
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    ...chunk('IHDR', [...word(2), ...word(2), 8, 2, 0, 0, 0]),
    ...chunk('IDAT', deflateSync(Buffer.from([0, 255, 0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 255, 0]))),
    ...chunk('IEND', []),
  ]);
}

/** This is the same picture as four blocks of UASTC, each in the mode that holds one colour. */
export function cornerKtx2() {
  const block = (red, green) => {
    const bytes = Buffer.alloc(16);
    bytes.writeBigUInt64LE(0x17n | (BigInt(red + (green << 8) + 255 * 2 ** 24) << 5n));
    return bytes;
  };
  const words = (...numbers) => Buffer.from(Uint32Array.from(numbers).buffer);
  const [descriptorAt, descriptorSize, dataAt, dataSize] = [104, 44, 160, 64];
  return Buffer.concat([
    Buffer.from('\xabKTX 20\xbb\r\n\x1a\n', 'latin1'),
    words(0, 1, 8, 8, 0, 0, 1, 1, 0, descriptorAt, descriptorSize, 0, 0, 0, 0, 0, 0),
    words(dataAt, 0, dataSize, 0, dataSize, 0),
    words(descriptorSize, 0, 2 | (40 << 16), 166 | (1 << 8) | (2 << 16), 3 | (3 << 8), 16, 0, 127 << 16, 0, 0, ~0),
    Buffer.alloc(dataAt - descriptorAt - descriptorSize),
    ...[block(255, 0), block(0, 255), block(0, 255), block(0, 255)],
  ]);
}

/** Adds a square of one metre that faces +Z, and gives its primitive. */
export function addSquare(builder, material, node = {}) {
  const corners = [0, 1, 0, 0, 0, 0, 1, 0, 0, 1, 1, 0];
  const primitive = {
    attributes: {
      POSITION: builder.addAccessor(floats([corners]), 'VEC3', { bounds: true }),
      TEXCOORD_0: builder.addAccessor(floats([[0, 0, 0, 1, 1, 1, 1, 0]]), 'VEC2'),
    },
    indices: builder.addAccessor(Uint16Array.of(0, 1, 2, 0, 2, 3), 'SCALAR'),
    material: builder.add('materials', material),
  };
  builder.addNode({ name: 'Square', mesh: builder.add('meshes', { primitives: [primitive] }), ...node });
  return primitive;
}

/** Gives a square with the image on it. `edit` may change the builder, and the material's reference to the texture. */
export function paintedSquare(image, edit = () => {}) {
  const builder = new GltfBuilder();
  const isKtx2 = image[0] === 0xab;
  const source = builder.add('images', {
    bufferView: builder.addView(image),
    mimeType: isKtx2 ? 'image/ktx2' : 'image/png',
  });
  const texture = { sampler: builder.add('samplers', { magFilter: 9728 }), ...(isKtx2 ? {} : { source }) };
  if (isKtx2) {
    builder.extend(texture, 'KHR_texture_basisu', { source });
    builder.json.extensionsRequired = ['KHR_texture_basisu'];
  }
  const baseColorTexture = { index: builder.add('textures', texture) };
  addSquare(builder, { pbrMetallicRoughness: { baseColorTexture } });
  edit(builder, baseColorTexture);
  return builder;
}

/** Writes a builder's asset as a GLB, and gives its path. */
export function written(builder, name = 'asset.glb') {
  const path = scratchPath(name);
  writeFileSync(path, builder.toGlb());
  return path;
}
