// Gives the vertices of a posed asset twice: as three.js computes them, and as we do.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { BufferAttribute, BufferGeometry, Vector3 } from 'three';
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';
import { readAsset } from './asset-file.mjs';
import { makeLoader, pose } from './player.mjs';
import { SKINNER } from './tool.mjs';

// three.js reports the progress of data URIs with this browser class.
globalThis.ProgressEvent ??= class extends Event {};

/** The DRACOLoader of three.js needs a browser's workers, so this runs the same decoder in their place. */
const dracoLoader = {
  preload() {},
  async decodeDracoFile(bytes, onGeometry, ids) {
    const require = createRequire(import.meta.url);
    const script = readFileSync(require.resolve('three/addons/libs/draco/gltf/draco_decoder.js'), 'utf8');
    const create = new Function('require', '__dirname', `${script}; return DracoDecoderModule;`)(require, '');
    const draco = await create();
    const [decoder, mesh, numbers] = [new draco.Decoder(), new draco.Mesh(), new draco.DracoFloat32Array()];
    decoder.DecodeArrayToMesh(new Int8Array(bytes), bytes.byteLength, mesh);
    decoder.GetAttributeFloatForAllPoints(mesh, decoder.GetAttributeByUniqueId(mesh, ids.position), numbers);
    const positions = Float32Array.from({ length: numbers.size() }, (_, i) => numbers.GetValue(i));
    onGeometry(new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3)));
  },
};

/** Loads any asset in three.js without its materials, since Node.js cannot decode their images. */
export async function loadGeometry(file) {
  const { json, buffers } = readAsset(file);
  buffers.forEach((bytes, index) => {
    if (Buffer.isBuffer(bytes)) json.buffers[index].uri = `data:;base64,${bytes.toString('base64')}`;
  });
  for (const primitive of (json.meshes ?? []).flatMap(({ primitives }) => primitives)) delete primitive.material;
  const loader = makeLoader({ solve: false }).setMeshoptDecoder(MeshoptDecoder).setDRACOLoader(dracoLoader);
  return loader.parseAsync(JSON.stringify(json), '');
}

/** Maps "node/primitive" to flat world positions. `moment` is as for `ourVertices`. */
export function threeVertices(gltf, { morphStep = 0, clip, time }) {
  pose(gltf, gltf.animations[clip], time);
  // Keys that were written with three decimals are not quite of unit length. We normalise them, and three.js does not.
  gltf.scene.traverse((object) => object.quaternion.normalize());
  gltf.scene.updateMatrixWorld(true);
  const place = (object) => gltf.parser.associations.get(object) ?? {};
  const vertices = new Map();
  gltf.scene.traverse((object) => {
    if (!object.isMesh) return;
    // The primitives of a mesh that has several hang in a group, which is the node.
    const isNode = place(object).nodes !== undefined;
    const node = place(isNode ? object : object.parent).nodes;
    const stored = object.morphTargetInfluences;
    object.morphTargetInfluences = stored?.map((weight, index) => weight + morphStep * (1 + (index % 3)));
    const point = new Vector3();
    const positions = Array.from({ length: object.geometry.attributes.position.count }, (_, index) =>
      object.getVertexPosition(index, point).applyMatrix4(object.matrixWorld).toArray(),
    );
    object.morphTargetInfluences = stored;
    vertices.set(`${node}/${isNode ? 0 : object.parent.children.indexOf(object)}`, positions.flat());
  });
  return vertices;
}

/** The asset is at rest unless there is a `clip` and a `time`. skinned_vertices.cpp describes `morphStep`. */
export function ourVertices(file, { morphStep = 0, clip, time }) {
  const moment = clip === undefined ? [] : [clip, time];
  const entries = JSON.parse(execFileSync(SKINNER, [file, morphStep, ...moment].map(String), { maxBuffer: Infinity }));
  return new Map(entries.map(({ node, primitive, positions }) => [`${node}/${primitive}`, positions]));
}

/** The most that a coordinate differs, as a share of the size of all that `expected` shows, and how many were compared. */
export function compareVertices(found, expected) {
  const [low, high] = [Infinity, -Infinity].map((start) => [start, start, start]);
  let [worst, coordinates] = [0, 0];
  for (const [name, positions] of expected) {
    assert.equal(found.get(name)?.length, positions.length, `the vertices of node/primitive ${name}`);
    positions.forEach((value, index) => {
      assert.ok(Number.isFinite(found.get(name)[index]));
      // three.js loses a vertex that has a weight which is not finite, where we drop that weight.
      if (!Number.isFinite(value)) return;
      low[index % 3] = Math.min(low[index % 3], value);
      high[index % 3] = Math.max(high[index % 3], value);
      worst = Math.max(worst, Math.abs(found.get(name)[index] - value));
      coordinates++;
    });
  }
  const size = Math.hypot(...high.map((value, axis) => value - low[axis]));
  return { share: coordinates === 0 ? 0 : worst / size, vertices: coordinates / 3 };
}
