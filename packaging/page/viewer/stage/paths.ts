// These give the data of SVG paths. A shape is left out if a spot of it is not on the screen.
import type { Spot } from './orbit.js';

type Point = Pick<Spot, 'x' | 'y'>;

const at = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
const toward = ({ x, y }: Point, angle: number, length: number): Point => ({
  x: x + length * Math.cos(angle),
  y: y + length * Math.sin(angle),
});
const angleOf = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);
const halfCircle = (radius: number, end: Point): string => `A${at({ x: radius, y: radius })} 0 0 1 ${at(end)}`;

export const line = (...spots: (Point | undefined)[]): string =>
  spots.length > 1 && spots.every((spot) => spot !== undefined) ? `M${spots.map(at).join('L')}` : '';

/** The radii are in pixels. */
export function capsule(start: Point | undefined, startRadius: number, end: Point | undefined, endRadius: number) {
  if (!start || !end) return '';
  const side = angleOf(start, end) + Math.PI / 2;
  return [
    `M${at(toward(start, side, startRadius))}`,
    halfCircle(startRadius, toward(start, side, -startRadius)),
    `L${at(toward(end, side, -endRadius))}`,
    halfCircle(endRadius, toward(end, side, endRadius)),
    'Z',
  ].join('');
}

export const circle = (centre: Point | undefined, radius: number): string => capsule(centre, radius, centre, radius);

/** The arrow bows, so that two in opposite directions stay apart, and so that it shows between joints in one place. */
export function arrow(from: Point | undefined, to: Point | undefined): string {
  if (!from || !to) return '';
  const [angle, length] = [angleOf(from, to), Math.hypot(to.x - from.x, to.y - from.y)];
  const bow = Math.max(length / 3, 22);
  const [first, second] = [toward(from, angle - 1.1, bow), toward(to, angle + Math.PI + 1.1, bow)];
  const back = angleOf(to, second);
  const tip = toward(to, back, 4);
  const head = line(toward(tip, back - 0.5, 7), tip, toward(tip, back + 0.5, 7));
  return `M${at(from)}C${at(first)} ${at(second)} ${at(tip)}${head}`;
}
