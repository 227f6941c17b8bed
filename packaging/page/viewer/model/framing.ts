// These say what the camera should take in, and from which side.
import { type Box3, Vector3 } from 'three';
import type { Poser } from './poser.js';
import type { Skeleton } from './skeleton.js';
import { boxAround, samplePoints } from './vertices.js';

const UP = new Vector3(0, 1, 0);

/** The box is never empty or a mere point, so there is always something to point the camera at. */
export function wholeBox(poser: Poser, skeleton: Skeleton): Box3 {
  const surfaces = samplePoints(poser, poser.model.surfaces);
  // Helper joints may lie far from the body, so they count only if the body is not there, or is far smaller than they.
  const joints = boxAround(skeleton.joints.map((node) => poser.placeOf(node)));
  const box = boxAround([...surfaces, ...poser.seats.flat()]);
  const reach = (each: Box3) => each.getSize(new Vector3()).length();
  if (surfaces.length === 0 || !box.intersectsBox(joints) || reach(joints) > 3 * reach(box)) box.union(joints);
  if (box.isEmpty()) box.expandByPoint(new Vector3());
  return reach(box) > 1e-9 ? box : box.expandByScalar(0.5);
}

/** Gives the direction from which the character is seen half from the front. One who sits is seen more from the side. */
export function frontView(poser: Poser): Vector3 {
  const [, knee, back] = poser.seats.at(-1) ?? [];
  const [left, right] = ['leftUpperLeg', 'rightUpperLeg'].map((name) =>
    poser.rig.nodes.find(({ bone }) => bone === name),
  );
  const front = new Vector3();
  if (knee && back) front.subVectors(knee, back).setY(0);
  else if (left && right) front.subVectors(poser.placeOf(left.node), poser.placeOf(right.node)).cross(UP);
  if (!(front.length() > 0 && front.length() < Infinity)) front.set(0, 0, 1);
  return front
    .normalize()
    .applyAxisAngle(UP, knee ? 0.9 : 0.4)
    .setY(0.2);
}

/**
 * Marks show through the skin, so one on the back would seem to be on the face. This turns a direction about the
 * upright to where the least of the body is in front of the marks. It stays as it is unless that is clearly better.
 */
export function clearView(poser: Poser, marks: Vector3[], now: Vector3): Vector3 {
  if (marks.length === 0) return now;
  const [SIDES, CONE_COSINE] = [8, 0.9];
  const points = samplePoints(poser, poser.model.surfaces);
  const inTheWay = (direction: Vector3): number => {
    const offset = new Vector3();
    const hides = (mark: Vector3) => (point: Vector3) =>
      offset.subVectors(point, mark).dot(direction) > CONE_COSINE * offset.length();
    return marks.slice(0, SIDES).reduce((sum, mark) => sum + points.filter(hides(mark)).length, 0);
  };
  let best = { direction: now, count: inTheWay(now) / 4 - 2 };
  for (let side = 1; side < SIDES; ++side) {
    // The nearer sides are tried first, and win a tie.
    const turn = (Math.ceil(side / 2) * (side % 2 === 0 ? -2 : 2) * Math.PI) / SIDES;
    const direction = now.clone().applyAxisAngle(UP, turn);
    const count = inTheWay(direction);
    if (count < best.count) best = { direction, count };
  }
  return best.direction;
}
