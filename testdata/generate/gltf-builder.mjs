// Assembles a glTF asset with one buffer. Used by the demo assets and by tests.

/** @typedef {Record<string, any>} JsonObject */
/** @typedef {Float32Array | Uint32Array | Uint16Array | Int16Array | Uint8Array} Components */
/**
 * @typedef {object} Track
 * @property {number} node
 * @property {'translation' | 'rotation' | 'scale' | 'weights'} path
 * @property {number[]} times Seconds.
 * @property {number[][]} values One for each time, or three for CUBICSPLINE.
 * @property {'LINEAR' | 'STEP' | 'CUBICSPLINE'} [interpolation]
 */

export const VERTEX_BUFFER = 34962;
export const INDEX_BUFFER = 34963;

const COMPONENT_TYPES = { Uint8Array: 5121, Int16Array: 5122, Uint16Array: 5123, Uint32Array: 5125, Float32Array: 5126 };
const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };
const TRACK_TYPES = /** @type {const} */ ({ translation: 'VEC3', rotation: 'VEC4', scale: 'VEC3', weights: 'SCALAR' });

/**
 * Rounds to six decimals, so that output does not depend on the last bits of the engine's trigonometry.
 * @param {number} value
 */
export const round = (value) => Math.round(value * 1e6) / 1e6 + 0;

/** @param {number[][]} rows */
export const floats = (rows) => Float32Array.from(rows.flat(), round);

/**
 * @param {Buffer} bytes
 * @param {number} fill
 */
const padToFour = (bytes, fill) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, fill)]);

/**
 * @param {Components} components
 * @param {number} width
 */
function boundsOf(components, width) {
  const min = Array(width).fill(Infinity);
  const max = Array(width).fill(-Infinity);
  components.forEach((value, i) => {
    min[i % width] = Math.min(min[i % width], value);
    max[i % width] = Math.max(max[i % width], value);
  });
  return { min: min.map(round), max: max.map(round) };
}

/**
 * @param {string} jsonText
 * @param {Buffer} [binary]
 * @returns {Buffer} A GLB file.
 */
export function packGlb(jsonText, binary) {
  /** @type {(type: string, data: Buffer) => Buffer[]} */
  const chunk = (type, data) => [Buffer.from(Uint32Array.of(data.length).buffer), Buffer.from(type), data];
  const body = Buffer.concat([
    ...chunk('JSON', padToFour(Buffer.from(jsonText), 0x20)),
    ...(binary?.length ? chunk('BIN\0', padToFour(binary, 0)) : []),
  ]);
  return Buffer.concat([Buffer.from('glTF'), Buffer.from(Uint32Array.of(2, 12 + body.length).buffer), body]);
}

export class GltfBuilder {
  /** @type {JsonObject} */
  json = {
    asset: { version: '2.0', generator: 'gltf-rigcheck testdata/generate' },
    extensionsUsed: undefined, // Holds its place near the top of the file.
    scene: 0,
    scenes: [{ nodes: [] }],
  };
  /** @type {Buffer[]} */
  #views = [];
  #byteLength = 0;

  /**
   * @param {string} collection A top-level array, such as "materials".
   * @param {JsonObject} object
   * @returns {number} Its index.
   */
  add(collection, object) {
    return (this.json[collection] ??= []).push(object) - 1;
  }

  /**
   * @param {JsonObject} node
   * @param {number} [parent] Without one, the node is a root of the scene.
   */
  addNode(node, parent) {
    const index = this.add('nodes', node);
    (parent === undefined ? this.json.scenes[0].nodes : (this.json.nodes[parent].children ??= [])).push(index);
    return index;
  }

  /**
   * Puts an extension object on a part of this asset, and declares the extension.
   * @param {JsonObject} owner
   * @param {string} name
   * @param {JsonObject} value
   */
  extend(owner, name, value) {
    (owner.extensions ??= {})[name] = value;
    this.json.extensionsUsed = [...new Set([...(this.json.extensionsUsed ?? []), name])].sort();
  }

  /**
   * @param {ArrayBufferView} data
   * @param {number} [target]
   */
  addView(data, target) {
    const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
    const view = { buffer: 0, byteOffset: this.#byteLength, byteLength: bytes.length, target };
    const padded = padToFour(bytes, 0);
    this.#views.push(padded);
    this.#byteLength += padded.length;
    return this.add('bufferViews', view);
  }

  /**
   * @param {Components} components
   * @param {keyof typeof WIDTHS} type
   * @param {{target?: number, bounds?: boolean, normalized?: boolean}} [options]
   */
  addAccessor(components, type, { target, bounds, normalized } = {}) {
    return this.add('accessors', {
      bufferView: this.addView(components, target),
      componentType: COMPONENT_TYPES[components[Symbol.toStringTag]],
      normalized,
      count: components.length / WIDTHS[type],
      type,
      ...(bounds ? boundsOf(components, WIDTHS[type]) : {}),
    });
  }

  /**
   * @param {string} name
   * @param {Track[]} tracks Those with the same `times` array share an accessor.
   */
  addClip(name, tracks) {
    /** @type {Map<number[], number>} */
    const inputs = new Map();
    const samplers = tracks.map(({ times, values, path, interpolation }) => {
      if (!inputs.has(times)) inputs.set(times, this.addAccessor(floats([times]), 'SCALAR', { bounds: true }));
      return { input: inputs.get(times), interpolation, output: this.addAccessor(floats(values), TRACK_TYPES[path]) };
    });
    const channels = tracks.map(({ node, path }, sampler) => ({ sampler, target: { node, path } }));
    return this.add('animations', { name, channels, samplers });
  }

  /** @returns {JsonObject} A copy of the asset with its buffer as a data URI, and the bulky parts last. */
  toEmbedded() {
    const { accessors, bufferViews, ...rest } = this.json;
    const uri = `data:application/octet-stream;base64,${Buffer.concat(this.#views).toString('base64')}`;
    const buffers = this.#byteLength > 0 ? [{ byteLength: this.#byteLength, uri }] : undefined;
    return JSON.parse(JSON.stringify({ ...rest, accessors, bufferViews, buffers }));
  }

  /** @returns {Buffer} The asset as a GLB file. */
  toGlb() {
    const buffers = this.#byteLength > 0 ? [{ byteLength: this.#byteLength }] : undefined;
    return packGlb(JSON.stringify({ ...this.json, buffers }), Buffer.concat(this.#views));
  }
}
