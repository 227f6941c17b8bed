// A small valid asset that uses nearly all of core glTF and the Khronos extensions, for tests to break.

import { GltfBuilder, INDEX_BUFFER, VERTEX_BUFFER } from '../../../testdata/generate/gltf-builder.mjs';

const PNG_HEADER = '89504e470d0a1a0a 0000000d 49484452 00000004 00000002 0802000000 00000000 00000000 49444154';
const JPEG_HEADER = 'ffd8 ffe0 0004 0000 ffc0 0011 08 0002 0002 03 011100 021100 031100 ffd9';
const WEBP_HEADER = '52494646 1c000000 57454250 5650384c 0f000000 2f01400000 00000000000000000000';
const fromHex = (digits) => Buffer.from(digits.replaceAll(' ', ''), 'hex');
const repeat = (row, times) => Array(times).fill(row).flat();
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

function addMeshes(asset) {
  const vertices = (components, type, more) => asset.addAccessor(components, type, { target: VERTEX_BUFFER, ...more });
  const floats = (values, type, more) => vertices(Float32Array.from(values), type, more);
  const POSITION = floats([0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0], 'VEC3', { bounds: true });
  const TEXCOORD_0 = floats([0, 0, 1, 0, 0, 1, 1, 1], 'VEC2');
  const skinning = {
    JOINTS_0: vertices(Uint16Array.from(repeat([1, 2, 0, 0], 4)), 'VEC4'),
    WEIGHTS_0: floats(repeat([0.75, 0.25, 0, 0], 4), 'VEC4'),
  };
  const lit = {
    POSITION,
    NORMAL: floats(repeat([0, 0, 1], 4), 'VEC3'),
    TANGENT: floats(repeat([1, 0, 0, -1], 4), 'VEC4'),
    TEXCOORD_0,
    COLOR_0: floats(repeat([1, 0.5, 0], 4), 'VEC3'),
    _HEAT: floats([1, 2, 3, 4], 'SCALAR'),
  };
  const twoSets = {
    JOINTS_0: vertices(Uint8Array.from(repeat([0, 1, 0, 0], 4)), 'VEC4'),
    WEIGHTS_0: vertices(Uint8Array.from(repeat([100, 55, 0, 0], 4)), 'VEC4', { normalized: true }),
    JOINTS_1: vertices(Uint8Array.from(repeat([2, 0, 0, 0], 4)), 'VEC4'),
    WEIGHTS_1: vertices(Uint8Array.from(repeat([100, 0, 0, 0], 4)), 'VEC4', { normalized: true }),
  };
  const sparse = {
    count: 2,
    indices: { bufferView: asset.addView(Uint16Array.of(1, 3)), componentType: 5123 },
    values: { bufferView: asset.addView(Float32Array.of(0, 0, 1, 0, 0, 2)) },
  };
  const bulge = { type: 'VEC3', componentType: 5126, count: 4, min: [0, 0, 0], max: [0, 0, 2], sparse };
  const targets = [{ POSITION: asset.add('accessors', bulge) }];
  const indices = asset.addAccessor(Uint16Array.of(0, 1, 2, 2, 1, 3), 'SCALAR', { target: INDEX_BUFFER });
  const primitives = [
    { attributes: { ...lit, ...skinning }, indices, material: 0, targets },
    { attributes: { POSITION, TEXCOORD_0, ...twoSets }, mode: 5, material: 1, targets },
  ];
  asset.add('meshes', { name: 'Body', primitives, weights: [0.5] });

  const bufferView = asset.addView(Float32Array.from(repeat([1, 2, 3, 0.5, 0.5], 3)), VERTEX_BUFFER);
  asset.json.bufferViews[bufferView].byteStride = 20;
  const interleaved = (more) => asset.add('accessors', { bufferView, componentType: 5126, count: 3, ...more });
  const attributes = {
    POSITION: interleaved({ type: 'VEC3', min: [1, 2, 3], max: [1, 2, 3] }),
    TEXCOORD_0: interleaved({ type: 'VEC2', byteOffset: 12 }),
  };
  const extensions = { KHR_materials_variants: { mappings: [{ material: 2, variants: [0, 1] }] } };
  asset.add('meshes', { primitives: [{ attributes, material: 1, extensions }] });
}

function addMaterials(asset) {
  const embedded = (type, hex) => ({ uri: `data:image/${type};base64,${fromHex(hex).toString('base64')}` });
  asset.json.images = [
    { bufferView: asset.addView(fromHex(PNG_HEADER)), mimeType: 'image/png' },
    { bufferView: asset.addView(fromHex(JPEG_HEADER)), mimeType: 'image/jpeg' },
    { bufferView: asset.addView(fromHex(WEBP_HEADER)), mimeType: 'image/webp' },
    embedded('png', PNG_HEADER),
  ];
  asset.json.samplers = [{ magFilter: 9729, minFilter: 9987, wrapS: 33071, wrapT: 10497 }];
  asset.json.textures = [
    { source: 0, sampler: 0 },
    { source: 1, extensions: { EXT_texture_webp: { source: 2 } } },
    { source: 3 },
  ];
  const moved = { KHR_texture_transform: { offset: [0, 1], rotation: 1, scale: [2, 2], texCoord: 0 } };
  asset.json.materials = [
    {
      pbrMetallicRoughness: { baseColorFactor: [1, 1, 1, 1], baseColorTexture: { index: 0 }, metallicFactor: 0.5 },
      normalTexture: { index: 1, scale: 1, texCoord: 0 },
      occlusionTexture: { index: 2, strength: 1, extensions: moved },
      emissiveFactor: [0, 0, 1],
      alphaMode: 'MASK',
      alphaCutoff: 0.5,
      doubleSided: false,
      extensions: {
        KHR_materials_anisotropy: { anisotropyStrength: 1, anisotropyTexture: { index: 0, texCoord: 0 } },
        KHR_materials_clearcoat: { clearcoatFactor: 1, clearcoatNormalTexture: { index: 0, texCoord: 0 } },
        KHR_materials_dispersion: { dispersion: 0.5 },
        KHR_materials_emissive_strength: { emissiveStrength: 2 },
        KHR_materials_ior: { ior: 1.5 },
        KHR_materials_iridescence: { iridescenceThicknessMinimum: 399, iridescenceThicknessTexture: { index: 0 } },
        KHR_materials_sheen: { sheenColorFactor: [0, 1, 0], sheenRoughnessFactor: 1 },
        KHR_materials_specular: { specularFactor: 1, specularColorFactor: [0, 1, 2] },
        KHR_materials_transmission: { transmissionFactor: 1 },
        KHR_materials_volume: { thicknessFactor: 1, attenuationDistance: 1 },
      },
    },
    { emissiveTexture: { index: 0 }, extensions: { KHR_materials_unlit: {} } },
    { extensions: { KHR_materials_pbrSpecularGlossiness: { glossinessFactor: 1, diffuseTexture: { index: 1 } } } },
  ];
}

function addNodes(asset) {
  const light = (index) => ({ KHR_lights_punctual: { light: index } });
  asset.json.nodes = [
    { name: 'Hips', children: [1], translation: [0, 1, 0] },
    { children: [2], rotation: [0, 0, 0, 1] },
    { scale: [1, 1, 1] },
    { mesh: 0, skin: 0, weights: [1] },
    { mesh: 1, matrix: [0, 2, 0, 0, -2, 0, 0, 0, 0, 0, 2, 0, 1, 0, 0, 1], children: [5, 6] },
    { camera: 0, extensions: light(0) },
    { camera: 1, extensions: light(1) },
  ];
  asset.json.scenes = [{ nodes: [0, 3, 4] }];
  const inverseBindMatrices = asset.addAccessor(Float32Array.from(repeat(IDENTITY, 3)), 'MAT4');
  asset.json.skins = [{ joints: [0, 1, 2], skeleton: 0, inverseBindMatrices }];
  asset.json.cameras = [
    { type: 'perspective', perspective: { yfov: 3, znear: 1, zfar: 2, aspectRatio: 1 } },
    { type: 'orthographic', orthographic: { xmag: 1, ymag: 1, znear: 0, zfar: 1 } },
  ];
  const lights = [
    { type: 'spot', spot: { innerConeAngle: 0, outerConeAngle: 0.5 }, range: 1 },
    { type: 'point', color: [1, 1, 0], intensity: 1, range: 2 },
  ];
  const variants = [{ name: 'Day' }, { name: 'Night' }];
  asset.json.extensions = { KHR_lights_punctual: { lights }, KHR_materials_variants: { variants } };
}

function addClip(asset) {
  const input = asset.addAccessor(Float32Array.of(0, 1), 'SCALAR', { bounds: true });
  const values = (components, type) => asset.addAccessor(Float32Array.from(components), type);
  const packed = asset.addAccessor(Int16Array.from(repeat([0, 0, 0, 32767], 2)), 'VEC4', { normalized: true });
  const tracks = [
    [0, 'translation', values([0, 1, 0, 0, 2, 0], 'VEC3'), 'STEP'],
    [1, 'rotation', values(repeat([0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0], 2), 'VEC4'), 'CUBICSPLINE'],
    [2, 'rotation', packed, 'LINEAR'],
    [3, 'weights', values([0, 1], 'SCALAR')],
  ];
  asset.add('animations', {
    samplers: tracks.map(([, , output, interpolation]) => ({ input, output, interpolation })),
    channels: tracks.map(([node, path], sampler) => ({ sampler, target: { node, path } })),
  });
}

/** As .gltf text, with one embedded buffer. */
export function showcase() {
  const asset = new GltfBuilder();
  for (const add of [addMeshes, addMaterials, addNodes, addClip]) add(asset);
  asset.json.extensionsUsed = [...new Set(JSON.stringify(asset.json).match(/(KHR|EXT)_\w+/g))];
  return JSON.stringify(asset.toEmbedded());
}
