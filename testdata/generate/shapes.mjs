// Triangle meshes from a few numbers. Metres, in model space.

import { floats, INDEX_BUFFER, VERTEX_BUFFER } from './gltf-builder.mjs';

/** @typedef {import('./gltf-builder.mjs').GltfBuilder} GltfBuilder */
/** @typedef {{positions: number[][], triangles: number[][]}} Shape */

/**
 * A smooth surface through elliptical rings. A ring of radius 0 is a single point, which closes an end.
 * @param {'x' | 'y' | 'z'} axis
 * @param {number[]} origin
 * @param {number[][]} rings Each is a distance along the axis, in rising order; the radii along the next two axes
 *     in the cycle x, y, z; and optionally a shift along the first of those.
 * @param {number} [sides]
 * @returns {Shape}
 */
export function loft(axis, origin, rings, sides = 10) {
  const first = 'xyz'.indexOf(axis);
  /** @type {Shape} */
  const shape = { positions: [], triangles: [] };
  const corners = rings.map(([along, radiusU, radiusV, shift = 0]) => {
    const start = shape.positions.length;
    const count = radiusU === 0 ? 1 : sides;
    for (let side = 0; side < count; side++) {
      const angle = (2 * Math.PI * side) / sides;
      const offset = [along, shift + radiusU * Math.cos(angle), radiusV * Math.sin(angle)];
      shape.positions.push(origin.map((value, i) => value + offset[(i + 3 - first) % 3]));
    }
    return Array.from({ length: sides + 1 }, (_, side) => start + (side % count));
  });
  corners.slice(1).forEach((next, ring) => {
    const last = corners[ring];
    for (let side = 0; side < sides; side++) {
      const quad = [
        [last[side], last[side + 1], next[side + 1]],
        [last[side], next[side + 1], next[side]],
      ];
      shape.triangles.push(...quad.filter((triangle) => new Set(triangle).size === 3));
    }
  });
  return shape;
}

/**
 * @param {number[]} centre
 * @param {number | number[]} radii
 * @param {number} [sides]
 */
export function ellipsoid(centre, radii, sides = 10) {
  const [x, y, z] = Array.isArray(radii) ? radii : [radii, radii, radii];
  const steps = sides / 2 + 1;
  const rings = Array.from({ length: steps + 1 }, (_, step) => {
    const angle = (Math.PI * step) / steps;
    const width = step % steps === 0 ? 0 : Math.sin(angle);
    return [-y * Math.cos(angle), z * width, x * width];
  });
  return loft('y', centre, rings, sides);
}

/**
 * @param {number[]} low
 * @param {number[]} high
 * @returns {Shape} Its faces share no vertices, so its edges stay sharp.
 */
export function box(low, high) {
  const faces = [0, 1, 2].flatMap((axis) =>
    [0, 1].map((end) => {
      const corners = [[0, 0], [1, 0], [1, 1], [0, 1]].map((corner) =>
        low.map((value, i) => ([end, ...corner][(i + 3 - axis) % 3] ? high[i] : value)),
      );
      return { positions: end ? corners : corners.reverse(), triangles: [[0, 1, 2], [0, 2, 3]] };
    }),
  );
  return merge(faces);
}

/**
 * @param {Shape} shape
 * @returns {Shape} Its reflection in the plane x = 0.
 */
export const mirror = ({ positions, triangles }) => ({
  positions: positions.map(([x, y, z]) => [-x, y, z]),
  triangles: triangles.map(([a, b, c]) => [a, c, b]),
});

/**
 * @param {Shape[]} shapes
 * @returns {Shape}
 */
export function merge(shapes) {
  /** @type {Shape} */
  const merged = { positions: [], triangles: [] };
  for (const { positions, triangles } of shapes) {
    merged.triangles.push(...triangles.map((triangle) => triangle.map((index) => index + merged.positions.length)));
    merged.positions.push(...positions);
  }
  return merged;
}

/** @param {Shape} shape */
function normalsOf({ positions, triangles }) {
  const sums = positions.map(() => [0, 0, 0]);
  for (const triangle of triangles) {
    const [u, v] = [1, 2].map((corner) => positions[triangle[corner]].map((x, i) => x - positions[triangle[0]][i]));
    const cross = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    for (const index of triangle) cross.forEach((x, i) => (sums[index][i] += x));
  }
  return sums.map((sum) => sum.map((x) => x / Math.hypot(...sum)));
}

/**
 * @param {GltfBuilder} builder
 * @param {Shape} shape
 * @param {number} material
 * @returns {import('./gltf-builder.mjs').JsonObject} A mesh primitive.
 */
export const addPrimitive = (builder, shape, material) => ({
  attributes: {
    POSITION: builder.addAccessor(floats(shape.positions), 'VEC3', { target: VERTEX_BUFFER, bounds: true }),
    NORMAL: builder.addAccessor(floats(normalsOf(shape)), 'VEC3', { target: VERTEX_BUFFER }),
  },
  indices: builder.addAccessor(Uint16Array.from(shape.triangles.flat()), 'SCALAR', { target: INDEX_BUFFER }),
  material,
});

const COLOURS = {
  Beech: [0.72, 0.47, 0.24],
  Walnut: [0.2, 0.09, 0.04],
  Cloth: [0.02, 0.25, 0.33],
  Trim: [0.85, 0.27, 0.07],
  Ink: [0.01, 0.01, 0.015],
};

/** @typedef {keyof typeof COLOURS} Finish */

/**
 * @param {GltfBuilder} builder
 * @param {Finish} name
 */
export const addMaterial = (builder, name) =>
  builder.add('materials', {
    name,
    pbrMetallicRoughness: { baseColorFactor: [...COLOURS[name], 1], metallicFactor: 0, roughnessFactor: 0.65 },
  });
