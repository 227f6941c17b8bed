// model/ puts a scene's nodes and vertices where one of its frames has them. It never blends two frames, so each pose
// on the screen is one that the core has solved.
import { Matrix4, Quaternion, Vector3 } from 'three';
import type { Overview } from '../../../npm/src/api/results.js';
import type { Model, Slots, Take } from '../format.js';

// A frame is a list of floats, in the order of src/report/page/scene/frame_numbers.hpp. Each node has a translation, a
// rotation and a scale. Each figure after them is a count of points in world space, and room for so many at most.
const NODE_NUMBERS = 10;
const SEAT_POINTS = 10;
const SOCKET_POINTS = 4;
const figureNumbers = (points: number): number => 1 + 3 * points;

export class Poser {
  readonly world: Matrix4[];
  /** Each skin has a matrix for each joint, which takes a point of the mesh to world space. */
  readonly skins: Float32Array<ArrayBuffer>[];
  /** The last seat is the one that the character sits in. A seat that is not there has no points. */
  seats: Vector3[][] = [];
  /** A socket has its place and then its three axes. */
  sockets: Vector3[][] = [];
  lookTarget: Vector3 | undefined;
  readonly #stored: Float32Array;
  readonly #numbers: Float32Array;

  constructor(
    readonly rig: Overview,
    readonly model: Model,
    readonly data: ArrayBuffer,
  ) {
    const size =
      NODE_NUMBERS * model.parents.length +
      figureNumbers(SEAT_POINTS) * (rig.seats.length + 1) +
      figureNumbers(SOCKET_POINTS) * rig.virtualTransforms.length +
      figureNumbers(1);
    this.#stored = new Float32Array(data, model.stored, size);
    this.#numbers = new Float32Array(size);
    this.world = model.parents.map(() => new Matrix4());
    this.skins = model.skins.map(({ joints }) => new Float32Array(16 * joints.length));
    this.pose(undefined, 0);
  }

  /** With no take, the pose is the stored one. */
  pose(take: Take | undefined, frame: number): void {
    this.#load(take, frame);
    this.#placeNodes();
    this.#placeSkins();
    let next = NODE_NUMBERS * this.world.length;
    const figure = (mostPoints: number): Vector3[] => {
      const start = next;
      next += figureNumbers(mostPoints);
      const point = (_: unknown, index: number) => new Vector3().fromArray(this.#numbers, start + 1 + 3 * index);
      return Array.from({ length: this.#numbers[start] ?? 0 }, point);
    };
    this.seats = Array.from({ length: this.rig.seats.length + 1 }, () => figure(SEAT_POINTS));
    this.sockets = this.rig.virtualTransforms.map(() => figure(SOCKET_POINTS));
    [this.lookTarget] = figure(1);
  }

  worldOf(node: number): Matrix4 {
    return this.world[node] ?? new Matrix4();
  }

  placeOf(node: number): Vector3 {
    return new Vector3().setFromMatrixPosition(this.worldOf(node));
  }

  /** Gives, for each frame of a take, how many degrees each of the nodes has turned from its stored rotation. */
  turns(take: Take, nodes: number[]): number[][] {
    const rotation = (numbers: Float32Array, node: number) =>
      new Quaternion().fromArray(numbers, NODE_NUMBERS * node + 3);
    return take.times.map((_, frame) => {
      this.#load(take, frame);
      return nodes.map((node) => (rotation(this.#numbers, node).angleTo(rotation(this.#stored, node)) * 180) / Math.PI);
    });
  }

  #load(take: Take | undefined, frame: number): void {
    const copy = ({ count, slots, values }: Slots, frames: number, chosen: number) => {
      const floats = new Float32Array(this.data, values, count * frames);
      new Uint32Array(this.data, slots, count).forEach((slot, index) => {
        this.#numbers[slot] = floats[index * frames + chosen] ?? 0;
      });
    };
    this.#numbers.set(this.#stored);
    if (!take) return;
    copy(take.held, 1, 0);
    copy(take.moving, take.times.length, frame);
  }

  #placeNodes(): void {
    const [translation, rotation, scale] = [new Vector3(), new Quaternion(), new Vector3()];
    for (const node of this.model.parentsFirst) {
      const start = NODE_NUMBERS * node;
      const world = this.worldOf(node).compose(
        translation.fromArray(this.#numbers, start),
        rotation.fromArray(this.#numbers, start + 3),
        scale.fromArray(this.#numbers, start + 7),
      );
      const parent = this.model.parents[node] ?? -1;
      if (parent >= 0) world.premultiply(this.worldOf(parent));
    }
  }

  #placeSkins(): void {
    const matrix = new Matrix4();
    this.model.skins.forEach(({ joints, inverseBinds }, skin) => {
      const binds = new Float32Array(this.data, inverseBinds, 16 * joints.length);
      joints.forEach((node, joint) => {
        this.skins[skin]?.set(matrix.fromArray(binds, 16 * joint).premultiply(this.worldOf(node)).elements, 16 * joint);
      });
    });
  }
}
