// Plants faults in a copy of a real asset. It shares no code with the tool, and knows nothing of its thresholds.

import { writeFileSync } from 'node:fs';
import { Box3, Matrix4, Quaternion, Vector3 } from 'three';
import { readAsset } from './asset-file.mjs';
import { scratchPath } from './tool.mjs';

const TYPES = { 5121: ['UInt8', 1], 5123: ['UInt16LE', 2], 5125: ['UInt32LE', 4], 5126: ['FloatLE', 4] };
const WIDTHS = { SCALAR: 1, VEC3: 3, VEC4: 4, MAT4: 16 };

/** A joint is far from a vertex if it is at least this share of the model's longest side away. */
const FAR = 0.35;

/** Gives a function that yields numbers from 0 to 1, the same ones for the same seed. */
export function randomNumbers(seed) {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

const pick = (random, items) => items[Math.floor(random() * items.length)];
const upTo = (count) => [...Array(count).keys()];

export class Patient {
  constructor(file) {
    Object.assign(this, readAsset(file));
    this.surfaces = (this.json.nodes ?? [])
      .filter(({ mesh, skin }) => mesh !== undefined && skin !== undefined)
      .flatMap(({ mesh, skin }) => this.json.meshes[mesh].primitives.map((primitive) => this.#surface(primitive, skin)))
      .filter(Boolean);
  }

  /** Gives nothing for data that is absent, sparse, compressed or of a signed type. */
  accessor(index) {
    const json = this.json.accessors?.[index];
    const bytes = this.views[json?.bufferView];
    if (!Buffer.isBuffer(bytes) || json.sparse || !TYPES[json.componentType]) return undefined;
    const [type, size] = TYPES[json.componentType];
    const width = WIDTHS[json.type];
    const stride = this.json.bufferViews[json.bufferView].byteStride ?? width * size;
    const unit = json.normalized ? 256 ** size - 1 : 1;
    const offset = (element, part) => (json.byteOffset ?? 0) + element * stride + part * size;
    return {
      count: json.count,
      get: (element) => upTo(width).map((part) => bytes[`read${type}`](offset(element, part)) / unit),
      set: (element, values) =>
        values.forEach((value, part) => bytes[`write${type}`](value * unit, offset(element, part))),
    };
  }

  #surface({ attributes, indices }, skin) {
    const [positions, joints, weights] = ['POSITION', 'JOINTS_0', 'WEIGHTS_0'].map((name) =>
      this.accessor(attributes[name]),
    );
    const binds = this.accessor(this.json.skins[skin].inverseBindMatrices);
    if (!positions || !joints || !weights || !binds) return undefined;
    const drawn = this.accessor(indices);
    const vertices = [...new Set(drawn ? upTo(drawn.count).map((i) => drawn.get(i)[0]) : upTo(positions.count))];
    const nodes = this.json.skins[skin].joints;
    const isSound = (vertex) => weights.get(vertex).every(Number.isFinite);
    return vertices.every(isSound) && { positions, joints, weights, binds, nodes, vertices, skin };
  }

  /** The nodes that hold at least half of some vertex. */
  weightedNodes() {
    const nodes = new Set();
    for (const surface of this.surfaces) {
      for (const vertex of surface.vertices) {
        const joints = surface.joints.get(vertex);
        surface.weights.get(vertex).forEach((weight, i) => weight >= 0.5 && nodes.add(surface.nodes[joints[i]]));
      }
    }
    return nodes;
  }

  write() {
    const path = scratchPath('planted.gltf');
    const buffers = this.buffers.map((bytes, index) => {
      writeFileSync(path.replace('planted.gltf', `${index}.bin`), bytes);
      return { byteLength: bytes.length, uri: `${index}.bin` };
    });
    writeFileSync(path, JSON.stringify({ ...this.json, buffers }));
    return path;
  }
}

// Each of these changes the patient, and gives what it did and a test for the finding that shows it. It gives nothing
// if the patient has no place for such a fault.

export function plantStrayVertex(patient, random) {
  const all = patient.surfaces.flatMap((surface) => surface.vertices.map((vertex) => ({ surface, vertex })));
  const placeOf = ({ surface, vertex }) => new Vector3(...surface.positions.get(vertex));
  const size = Math.max(...new Box3().setFromPoints(all.map(placeOf)).getSize(new Vector3()));
  for (let attempt = 0; attempt < 20 && all.length > 0; attempt++) {
    const { surface, vertex } = pick(random, all);
    const boundAt = (joint) =>
      new Vector3().setFromMatrixPosition(new Matrix4().fromArray(surface.binds.get(joint)).invert());
    const own = surface.joints.get(vertex).filter((_, i) => surface.weights.get(vertex)[i] > 0);
    const isFar = (joint) =>
      boundAt(joint).distanceTo(placeOf({ surface, vertex })) > FAR * size &&
      own.every((each) => boundAt(each).distanceTo(boundAt(joint)) > 0);
    const joint = pick(random, upTo(surface.nodes.length).filter(isFar));
    if (joint === undefined) continue;
    surface.joints.set(vertex, [joint, 0, 0, 0]);
    surface.weights.set(vertex, [1, 0, 0, 0]);
    return {
      what: `vertex ${vertex} on ${patient.json.nodes[surface.nodes[joint]].name}`,
      shows: ({ code, vertices }) =>
        /STRAY|LEFT_BEHIND/.test(code) && vertices.some(({ indices }) => indices.includes(vertex)),
    };
  }
  return undefined;
}

/** Which numbers of a column-major matrix change, if the joints' places, the joints' spaces or the mesh has other units. */
const UNIT_FAULTS = {
  translations: (index) => index >= 12 && index < 15,
  rows: (index) => index % 4 < 3,
  columns: (index) => index < 12,
};

export function plantOtherUnits(patient, random) {
  if (patient.surfaces.length === 0) return undefined;
  const [kind, factor] = [pick(random, Object.keys(UNIT_FAULTS)), pick(random, [100, 0.01])];
  for (const index of new Set(patient.json.skins.map((skin) => skin.inverseBindMatrices))) {
    const binds = patient.accessor(index);
    for (const joint of upTo(binds.count)) {
      const scaled = binds.get(joint).map((value, i) => (UNIT_FAULTS[kind](i) ? value * factor : value));
      binds.set(joint, scaled);
    }
  }
  return { what: `${kind} times ${factor}`, shows: ({ code }) => code === 'SKIN_MESH_OFF_SKELETON' };
}

export function plantPoppedKey(patient, random) {
  const weighted = patient.weightedNodes();
  const movesSomething = (node) => patient.surfaces.length === 0 || weighted.has(node);
  const tracks = (patient.json.animations ?? []).flatMap(({ channels, samplers }, animation) =>
    channels
      .filter(({ target }) => target.path === 'rotation' && movesSomething(target.node))
      .map(({ target, sampler }) => ({ animation, node: target.node, ...samplers[sampler] }))
      .filter(({ input, output }) => patient.accessor(input)?.count >= 10 && patient.accessor(output)),
  );
  if (tracks.length === 0) return undefined;
  const { animation, node, input, output, interpolation } = pick(random, tracks);
  const key = 1 + Math.floor(random() * (patient.accessor(input).count - 2));
  const element = interpolation === 'CUBICSPLINE' ? 3 * key + 1 : key;
  const degrees = 45 + 75 * random();
  const axis = new Vector3(random() - 0.5, random() - 0.5, random() - 0.5).normalize();
  const values = patient.accessor(output);
  const turn = new Quaternion().setFromAxisAngle(axis, (degrees * Math.PI) / 180);
  values.set(element, new Quaternion(...values.get(element)).multiply(turn).toArray());
  const times = [key - 1, key, key + 1].map((each) => patient.accessor(input).get(each)[0].toFixed(2));
  return {
    what: `${patient.json.nodes[node].name} by ${degrees.toFixed(0)}° in clip ${animation}, keys at ${times.join(', ')} s`,
    moment: { clip: animation, time: patient.accessor(input).get(key)[0] },
    shows: (finding) => finding.code === 'CLIP_POPS' && finding.animation === animation && finding.nodes.includes(node),
  };
}
