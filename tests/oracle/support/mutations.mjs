// Seeded single edits of a glTF asset.

/** A function that gives a whole number below its argument, the same ones for the same seed. */
export function seededRandom(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

function placesIn(value, pointer = '') {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => {
    const place = { owner: value, key, pointer: `${pointer}/${key}` };
    return [place, ...placesIn(value[key], place.pointer)];
  });
}

const ALTERNATIVES = {
  componentType: [5120, 5121, 5122, 5123, 5125, 5126],
  type: ['SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT4', 'directional', 'spot', 'perspective'],
  path: ['translation', 'rotation', 'scale', 'weights'],
  interpolation: ['LINEAR', 'STEP', 'CUBICSPLINE'],
  target: [34962, 34963],
  mimeType: ['image/png', 'image/jpeg', 'image/webp'],
  byteStride: [4, 8, 12, 16, 24],
};

/** Each kind says which places it can edit, and gives the new value; undefined drops the place. */
const JSON_EDITS = {
  drop: { fits: () => true, edit: () => undefined },
  retype: { fits: () => true, edit: (_, pick) => pick([null, true, 'text', 1.5, [], {}, [1]]) },
  shift: {
    fits: ({ owner, key }) => typeof owner[key] === 'number',
    edit: ({ owner, key }, pick) => owner[key] + pick([-4, -2, -1, 1, 1, 2, 4, 100]),
  },
  swap: {
    fits: ({ owner, key }) => key in ALTERNATIVES && typeof owner[key] !== 'object',
    edit: ({ key }, pick) => pick(ALTERNATIVES[key]),
  },
};

function corruptElement(json, random, pick) {
  const [header, data] = json.buffers[0].uri.split(',');
  const bytes = Buffer.from(data, 'base64');
  // Not images: gltf-validator crashes on some damaged ones.
  const index = pick([...json.bufferViews.keys()].filter((i) => !json.images.some((each) => each.bufferView === i)));
  const { byteOffset = 0, byteLength } = json.bufferViews[index];
  const holdsFloats = json.accessors.some((each) => each.bufferView === index && each.componentType === 5126);
  const offset = holdsFloats ? 4 * random(byteLength / 4) : random(byteLength);
  const value = pick(holdsFloats ? [NaN, Infinity, -1, 0, 0.25, 1, 1.005, 7] : [0, 1, 2, 3, 4, 127, 255]);
  bytes[holdsFloats ? 'writeFloatLE' : 'writeUInt8'](value, byteOffset + offset);
  json.buffers[0].uri = `${header},${bytes.toString('base64')}`;
  return `view ${index} gets ${value} at byte ${offset}`;
}

/** Edits `json` in place, and says how. */
export function mutate(json, random) {
  const pick = (list) => list[random(list.length)];
  const kind = pick(['drop', 'drop', 'retype', 'retype', 'shift', 'shift', 'shift', 'swap', 'corrupt', 'corrupt']);
  if (kind === 'corrupt') return corruptElement(json, random, pick);
  const place = pick(placesIn(json).filter(JSON_EDITS[kind].fits));
  const value = JSON_EDITS[kind].edit(place, pick);
  if (value !== undefined) place.owner[place.key] = value;
  else if (Array.isArray(place.owner)) place.owner.splice(place.key, 1);
  else delete place.owner[place.key];
  return `${place.pointer} ${value === undefined ? 'is dropped' : `becomes ${JSON.stringify(value)}`}`;
}
