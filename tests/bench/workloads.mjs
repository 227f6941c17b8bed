// Generates the benchmark's assets. All are valid unless they say otherwise.

import { Matrix4, Quaternion, Vector3 } from 'three';
import { GltfBuilder, INDEX_BUFFER, VERTEX_BUFFER, round } from '../../testdata/generate/gltf-builder.mjs';

/** @type {(Type: Function, count: number, width: number, element: (index: number) => number[]) => ArrayBufferView} */
function filled(Type, count, width, element) {
  const numbers = new Type(count * width);
  for (let index = 0; index < count; index++) numbers.set(element(index), index * width);
  return numbers;
}

/** @type {(angle: number, seed: number) => number[]} A unit quaternion about an axis that `seed` chooses. */
function turn(angle, seed) {
  const axis = [Math.cos(seed) * 0.8, 0.6, Math.sin(seed) * 0.8];
  return [...axis.map((part) => part * Math.sin(angle / 2)), Math.cos(angle / 2)];
}

const limbParent = (node) => (node % 10 === 1 ? 0 : node - 1);

/** @type {(count: number, parentOf?: (node: number) => number) => GltfBuilder} By default, limbs ten joints long. */
export function skeleton(count, parentOf = limbParent) {
  const builder = new GltfBuilder();
  for (let node = 0; node < count; node++) {
    const json = { name: `Joint${node}`, translation: [0.01 * Math.cos(node), 0.05, 0.01], rotation: turn(0.2, node) };
    builder.addNode(json, node === 0 ? undefined : parentOf(node));
  }
  return builder;
}

/** @type {(count: number) => GltfBuilder} Limbs of ten nodes that have only a name and a place, in 70 bytes each. */
export function plainNodes(count) {
  const builder = new GltfBuilder();
  for (let node = 0; node < count; node++) {
    const json = { name: `Joint${node}`, translation: [0.01, 0.05, 0] };
    builder.addNode(json, node === 0 ? undefined : limbParent(node));
  }
  return builder;
}

/** @type {(nodes: object[]) => {world: Matrix4[], parents: number[]}} A root is its own parent. */
function restPose(nodes) {
  const parents = nodes.map((_, node) => node);
  const world = [];
  nodes.forEach(({ translation, rotation, children = [] }, node) => {
    const local = new Matrix4().compose(new Vector3(...translation), new Quaternion(...rotation), new Vector3(1, 1, 1));
    world[node] = parents[node] === node ? local : local.premultiply(world[parents[node]]);
    for (const child of children) parents[child] = node;
  });
  return { world, parents };
}

/**
 * @typedef {object} CharacterSize
 * @property {number} joints
 * @property {number} primitives
 * @property {number} vertices Of each primitive, as are the morphs and the triangles.
 * @property {number} morphs
 * @property {number} triangles
 * @property {number} [swell] Weights and normals are this many times what they should be, which `fix` can mend.
 */

/**
 * The vertices wind around one bone after another, and each follows that bone's joint and up to three above it.
 * @type {(builder: GltfBuilder, rest: object, size: CharacterSize, layer: number) => object}
 */
function skinnedPrimitive(builder, { world, parents }, { joints, vertices, morphs, triangles, swell = 1 }, layer) {
  const swollen = (numbers) => numbers.map((number) => number * swell);
  const attribute = (Type, width, element, bounds) =>
    builder.addAccessor(filled(Type, vertices, width, element), `VEC${width}`, { target: VERTEX_BUFFER, bounds });
  const chains = parents.map((parent, joint) => [
    ...new Set([joint, parent, parents[parent], parents[parents[parent]]]),
  ]);
  const along = (vertex) => (vertex * joints) / vertices;
  const chainOf = (vertex) => chains[Math.floor(along(vertex))];
  const WEIGHTS = [[1], [0.75, 0.25], [0.75, 0.1875, 0.0625], [0.625, 0.25, 0.0625, 0.0625]];
  const radius = 0.01 + 0.001 * layer;
  const place = (i) =>
    new Vector3(radius * Math.cos(i), 0.05 * (along(i) % 1), radius * Math.sin(i)).applyMatrix4(world[chainOf(i)[0]]);
  const positions = attribute(Float32Array, 3, (i) => place(i).toArray().map(round), true);
  // In 64ths, which both a float and the builder's rounded bounds hold exactly.
  const offsets = (seed) => attribute(Float32Array, 3, (i) => [i + seed, i >> 6, i * 7].map((n) => (n % 2) / 64), true);
  const Index = vertices < 65535 ? Uint16Array : Uint32Array;
  // No triangle joins the tip of one limb to the root of the next.
  const corners = (i) => (chainOf(i)[0] === chainOf(i + 2)?.[0] ? [i, i + 1, i + 2] : [i, i - 1, i - 2]);
  const indices = filled(Index, triangles, 3, (i) => corners(i % vertices));
  return {
    attributes: {
      POSITION: positions,
      NORMAL: attribute(Float32Array, 3, (i) => swollen([0.6 * Math.cos(i), 0.8, 0.6 * Math.sin(i)])),
      TEXCOORD_0: attribute(Float32Array, 2, (i) => [(i % 97) / 97, (i % 89) / 89]),
      JOINTS_0: attribute(Uint16Array, 4, chainOf),
      WEIGHTS_0: attribute(Float32Array, 4, (i) => swollen(WEIGHTS[chainOf(i).length - 1])),
    },
    indices: builder.addAccessor(indices, 'SCALAR', { target: INDEX_BUFFER }),
    targets: morphs > 0 ? Array.from({ length: morphs }, (_, morph) => ({ POSITION: offsets(morph) })) : undefined,
  };
}

/** @type {(size: CharacterSize) => GltfBuilder} */
export function character(size) {
  const builder = skeleton(size.joints);
  const rest = restPose(builder.json.nodes);
  const matrices = filled(Float32Array, size.joints, 16, (joint) => rest.world[joint].clone().invert().toArray());
  const skin = builder.add('skins', {
    joints: [...Array(size.joints).keys()],
    inverseBindMatrices: builder.addAccessor(matrices, 'MAT4'),
  });
  const primitives = Array.from({ length: size.primitives }, (_, layer) =>
    skinnedPrimitive(builder, rest, size, layer),
  );
  builder.addNode({ name: 'Body', skin, mesh: builder.add('meshes', { primitives }) });
  return builder;
}

/** @type {(builder: GltfBuilder, nodes: number[], keys: number, seconds: number) => GltfBuilder} Adds a clip of swings. */
export function withClip(builder, nodes, keys, seconds) {
  const times = filled(Float32Array, keys, 1, (key) => [(seconds * key) / (keys - 1)]);
  const input = builder.addAccessor(times, 'SCALAR');
  Object.assign(builder.json.accessors[input], { min: [0], max: [times.at(-1)] });
  const samplers = nodes.map((node) => ({
    input,
    output: builder.addAccessor(
      filled(Float32Array, keys, 4, (key) => turn(0.5 * Math.sin(key / 7 + node), node)),
      'VEC4',
    ),
  }));
  builder.add('animations', {
    samplers,
    channels: nodes.map((node, sampler) => ({ sampler, target: { node, path: 'rotation' } })),
  });
  return builder;
}

/** @type {(clips: number, channels: number) => GltfBuilder} */
export function clipLibrary(clips, channels) {
  const builder = skeleton(channels);
  for (let clip = 0; clip < clips; clip++) withClip(builder, [...Array(channels).keys()], 60, 2);
  return builder;
}

/** @type {(builder: GltfBuilder, node: number, source: number, kind: string) => void} */
function constrain(builder, node, source, kind) {
  const axis = { roll: { rollAxis: 'Y' }, aim: { aimAxis: 'PositiveY' }, rotation: {} }[kind];
  builder.extend(builder.json.nodes[node], 'VRMC_node_constraint', {
    specVersion: '1.0',
    constraint: { [kind]: { source, weight: 0.5, ...axis } },
  });
}

/** @type {(nodes: number, keys: number, seconds: number) => GltfBuilder} Of each five nodes, one is keyed and one follows it. */
export function constrainedRig(nodes, keys, seconds) {
  const builder = skeleton(nodes);
  const keyed = Array.from({ length: nodes / 5 }, (_, index) => 5 * index + 2);
  keyed.forEach((node, index) => constrain(builder, node + 2, node, ['roll', 'rotation', 'aim'][index % 3]));
  return withClip(builder, keyed, keys, seconds);
}

/** @type {(size: number) => GltfBuilder} Each node follows the one before it. */
export function constraintChain(size) {
  const builder = skeleton(size + 1, () => 0);
  for (let node = 1; node <= size; node++) constrain(builder, node, node - 1, 'rotation');
  return withClip(builder, [0], 10, 1);
}

/** @type {(size: number) => GltfBuilder} A skin over one chain, whose tip aims at its keyed root. */
export function deepChain(size) {
  const builder = skeleton(size, (node) => node - 1);
  builder.add('skins', { joints: [...Array(size).keys()] });
  constrain(builder, size - 1, 0, 'aim');
  return withClip(builder, [0], 10, 1);
}

/** @type {(count: number) => GltfBuilder} Each limb is a spring that swings about one collider as the root turns. */
export function springRig(count) {
  const builder = skeleton(10 * count + 1);
  const joint = (node) => ({ node, hitRadius: 0.005, stiffness: 0.7, gravityPower: 0.1, dragForce: 0.4 });
  builder.extend(builder.json, 'VRMC_springBone', {
    specVersion: '1.0',
    colliders: [{ node: 0, shape: { sphere: { radius: 0.02 } } }],
    colliderGroups: [{ colliders: [0] }],
    springs: Array.from({ length: count }, (_, limb) => ({
      joints: Array.from({ length: 10 }, (_, link) => joint(10 * limb + link + 1)),
      colliderGroups: [0],
    })),
  });
  return withClip(builder, [0], 60, 2);
}
