import { Box3, Matrix4, Vector3 } from 'three';
import type { Placed } from '../format.js';
import type { Poser } from './poser.js';

/** Gives where the vertices are in the current pose, in world space. Of more than `most`, it takes an even sample. */
export function placeVertices(poser: Poser, placed: Placed, most = Infinity): Vector3[] {
  const arrays = poser.model.vertices[placed.vertices];
  if (!arrays) return [];
  const positions = new Float32Array(poser.data, arrays.positions, 3 * arrays.count);
  const sets = arrays.influences.map(({ joints, weights }) => ({
    joints: new Uint16Array(poser.data, joints, 4 * arrays.count),
    weights: new Uint16Array(poser.data, weights, 4 * arrays.count),
  }));
  const skin = poser.skins[placed.skin ?? -1];
  const [matrix, moved] = [new Matrix4(), new Vector3()];

  const place = (vertex: number): Vector3 => {
    const own = new Vector3().fromArray(positions, 3 * vertex);
    if (!skin) return own.applyMatrix4(poser.worldOf(placed.node));
    const sum = new Vector3();
    let total = 0;
    for (const { joints, weights } of sets) {
      weights.subarray(4 * vertex, 4 * vertex + 4).forEach((weight, index) => {
        if (weight === 0) return;
        matrix.fromArray(skin, 16 * (joints[4 * vertex + index] ?? 0));
        sum.addScaledVector(moved.copy(own).applyMatrix4(matrix), weight);
        total += weight;
      });
    }
    return total > 0 ? sum.divideScalar(total) : own;
  };
  const count = Math.min(arrays.count, most);
  return Array.from({ length: count }, (_, index) => place(Math.floor((index * arrays.count) / count)));
}

/** Gives enough points of the surfaces to tell how far they reach. */
export function samplePoints(poser: Poser, surfaces: Placed[]): Vector3[] {
  const POINTS = 8000;
  return surfaces.flatMap((surface) => placeVertices(poser, surface, Math.ceil(POINTS / surfaces.length)));
}

/** A faulty asset may have points that are not finite, or too far out to draw. They are left out. */
export const boxAround = (points: Vector3[]): Box3 =>
  new Box3().setFromPoints(points.filter((point) => point.length() < 1e15));
