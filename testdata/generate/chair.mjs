// A chair that faces +Z and fits the mannequin, with an OMI_seat on its surfaces.

import { GltfBuilder, round } from './gltf-builder.mjs';
import { addMaterial, addPrimitive, box, loft, merge, mirror } from './shapes.mjs';

/** @typedef {import('./shapes.mjs').Shape} Shape */

const SEAT_HEIGHT = 0.44;
const BACK_Z = -0.21;
const FRONT_Z = 0.21;
const RECLINE = (10 * Math.PI) / 180;

/** @type {(shape: Shape) => Shape} */
const reclined = ({ positions, triangles }) => ({
  positions: positions.map(([x, y, z]) => [x, y, z - (y - SEAT_HEIGHT) * Math.tan(RECLINE)]),
  triangles,
});

/** @type {(z: number) => Shape} */
const leg = (z) =>
  loft(
    'y',
    [0.195, 0, z],
    [
      [0, 0, 0],
      [0, 0.012, 0.012],
      [0.02, 0.014, 0.014],
      [0.38, 0.022, 0.022],
    ],
  );

export function buildChair() {
  const builder = new GltfBuilder();
  const post = reclined(box([0.175, 0.405, BACK_Z - 0.055], [0.215, 0.9, BACK_Z - 0.025]));
  const leftSide = merge([leg(FRONT_Z - 0.04), leg(BACK_Z - 0.02), post]);
  const frame = merge([
    leftSide,
    mirror(leftSide),
    box([-0.225, 0.365, BACK_Z - 0.055], [0.225, 0.405, FRONT_Z - 0.005]),
  ]);
  const cushions = merge([
    box([-0.215, 0.405, BACK_Z], [0.215, SEAT_HEIGHT, FRONT_Z]),
    reclined(box([-0.225, 0.62, BACK_Z - 0.025], [0.225, 0.88, BACK_Z])),
  ]);
  const primitives = [
    addPrimitive(builder, frame, addMaterial(builder, 'Walnut')),
    addPrimitive(builder, cushions, addMaterial(builder, 'Trim')),
  ];
  const node = { name: 'Chair', mesh: builder.add('meshes', { name: 'Chair', primitives }) };
  builder.addNode(node);
  builder.extend(node, 'OMI_seat', {
    back: [0, SEAT_HEIGHT, BACK_Z],
    foot: [0, 0, FRONT_Z],
    knee: [0, SEAT_HEIGHT, FRONT_Z],
    angle: round(Math.PI / 2 + RECLINE),
  });
  return builder;
}
