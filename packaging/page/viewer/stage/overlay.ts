// The rig is drawn flat over the picture. So it shows through the skin, stays sharp, takes its colours from the style,
// and is still there without WebGL.
import { Vector3 } from 'three';
import { fill, svg } from '../dom.js';
import type { Collider } from '../format.js';
import type { Poser } from '../model/poser.js';
import type { Skeleton } from '../model/skeleton.js';
import { nodeName } from '../names.js';
import type { Orbit, Spot } from './orbit.js';
import { arrow, capsule, circle, line } from './paths.js';

export type Layer = 'mesh' | 'skeleton' | 'constraints' | 'seats' | 'sockets' | 'colliders';

export interface Drawing {
  poser: Poser;
  skeleton: Skeleton;
  /** The model measures this many metres. */
  size: number;
  layers: ReadonlySet<Layer>;
  chosenNodes: number[];
  marks: Vector3[];
}

const MOST_LABELS = 6;
const LABEL_HEIGHT = 17;

export class Overlay {
  readonly element = svg('svg', { class: 'overlay', 'aria-hidden': 'true' });
  #joints: { node: number; spot: Spot }[] = [];

  constructor(private readonly orbit: Orbit) {}

  /** Gives the joint that is drawn nearest to a pixel, if any is near. */
  jointAt(x: number, y: number): number | undefined {
    let [nearest, least]: [number | undefined, number] = [undefined, 12];
    for (const { node, spot } of this.#joints) {
      const distance = Math.hypot(spot.x - x, spot.y - y);
      if (distance <= least) [nearest, least] = [node, distance];
    }
    return nearest;
  }

  draw(drawing: Drawing | undefined): void {
    this.#joints = [];
    if (!drawing) return void fill(this.element);
    const { poser, skeleton, layers, chosenNodes, marks } = drawing;
    const spots = poser.rig.nodes.map(({ node }) => this.orbit.project(poser.placeOf(node)));
    const chosen = new Set(chosenNodes);
    const bones = (list: Skeleton['bones']) => list.map(([from, to]) => line(spots[from], spots[to]));
    const arrows = (isWanted: (constraint: { node: number; onLoop: boolean }) => boolean) =>
      poser.rig.constraints.filter(isWanted).map(({ source, node }) => arrow(spots[source], spots[node]));
    const showsArrow = (node: number) => layers.has('constraints') || chosen.has(node);
    if (layers.has('skeleton'))
      this.#joints = skeleton.joints.flatMap((node) => (spots[node] ? [{ node, spot: spots[node] }] : []));

    fill(
      this.element,
      layers.has('colliders') && this.#colliders(drawing),
      layers.has('skeleton') && [
        paths('bones', bones(skeleton.bones)),
        paths(
          'joints',
          this.#joints.map(({ spot }) => circle(spot, 2)),
        ),
      ],
      layers.has('seats') && this.#seats(poser),
      layers.has('sockets') && this.#sockets(drawing),
      paths(
        'constraints',
        arrows(({ node, onLoop }) => showsArrow(node) && !onLoop),
      ),
      paths(
        'loop',
        arrows(({ node, onLoop }) => showsArrow(node) && onLoop),
      ),
      paths('look-target', [circle(poser.lookTarget && this.orbit.project(poser.lookTarget), 6)]),
      paths('chosen-bones', bones(skeleton.bones.filter(([from]) => chosen.has(from)))),
      paths(
        'chosen-joints',
        [...chosen].map((node) => circle(spots[node], 4.5)),
      ),
      paths(
        'marks',
        marks.map((mark) => circle(this.orbit.project(mark), marks.length > 4 ? 4.5 : 6)),
      ),
      labels([...chosen].slice(0, MOST_LABELS).map((node) => [nodeName(poser.rig, node), spots[node]])),
    );
  }

  /** A seat has its foot, knee and back, the top of its backrest, and then the joints of an adult who sits in it. */
  #seats(poser: Poser): SVGElement[] {
    const HEAD_RADIUS = 0.09;
    const seats = poser.seats.map((points) => points.map((point) => this.orbit.project(point)));
    // The character takes the place of the stand-in.
    const sitters = seats.at(-1)?.length ? [] : seats;
    return [
      ...paths(
        'sitters',
        sitters.map((spots) => line(...spots.slice(4, 9)) + circle(spots[9], HEAD_RADIUS * (spots[9]?.scale ?? 0))),
      ),
      ...paths(
        'seats',
        seats.flatMap((spots) => [line(...spots.slice(0, 4)), ...spots.slice(0, 3).map((spot) => circle(spot, 3))]),
      ),
    ];
  }

  #sockets({ poser, size }: Drawing): SVGElement[] {
    return ['x', 'y', 'z'].flatMap((name, axis) =>
      paths(
        `socket-${name}`,
        poser.sockets.map(([place, ...axes]) => {
          const end =
            place &&
            axes[axis]
              ?.clone()
              .setLength(0.03 * size)
              .add(place);
          return end ? line(this.orbit.project(place), this.orbit.project(end)) : '';
        }),
      ),
    );
  }

  #colliders({ poser, size }: Drawing): SVGElement[] {
    const outline = ({ node, shape, offset, tail, normal, radius }: Collider): string => {
      const world = poser.worldOf(node);
      const start = new Vector3(...offset).applyMatrix4(world);
      if (shape === 'plane') return this.#plane(start, new Vector3(...normal).transformDirection(world), size / 8);
      const ends = [start, shape === 'capsule' ? new Vector3(...tail).applyMatrix4(world) : start];
      const [from, to] = ends.map((end) => this.orbit.project(end));
      return capsule(from, radius * (from?.scale ?? 0), to, radius * (to?.scale ?? 0));
    };
    return paths('colliders', poser.model.colliders.map(outline));
  }

  #plane(centre: Vector3, normal: Vector3, reach: number): string {
    const across = new Vector3(...(Math.abs(normal.x) < 0.9 ? [1, 0, 0] : [0, 1, 0])).cross(normal).setLength(reach);
    const corners = [0, 1, 2, 3, 4].map((turn) => across.clone().applyAxisAngle(normal, (turn * Math.PI) / 2));
    const spots = (offsets: Vector3[]) => offsets.map((offset) => this.orbit.project(offset.add(centre)));
    return line(...spots(corners)) + line(...spots([new Vector3(), normal.clone().setLength(reach / 2)]));
  }
}

/** Draws shapes of one kind twice, first as a rim that sets them off from whatever lies behind. */
function paths(kind: string, shapes: string[]): SVGElement[] {
  const d = shapes.join('');
  return d === '' ? [] : [svg('g', { class: kind }, svg('path', { class: 'rim', d }), svg('path', { d }))];
}

/** A label that would cover the one above it moves down. */
function labels(named: [string, Spot | undefined][]): SVGElement[] {
  let lowest = -Infinity;
  return named
    .flatMap(([name, spot]) => (spot ? [{ name, ...spot }] : []))
    .sort((one, other) => one.y - other.y)
    .map(({ name, x, y }) => {
      lowest = Math.max(y - 8, lowest + LABEL_HEIGHT);
      return svg('text', { x: x + 10, y: lowest }, name);
    });
}
