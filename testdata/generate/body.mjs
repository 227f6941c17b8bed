// The mannequin's skinned meshes: a wooden figure in a T-shirt, and eyes that blink.

import { floats, VERTEX_BUFFER } from './gltf-builder.mjs';
import { addMaterial, addPrimitive, ellipsoid, loft, merge, mirror } from './shapes.mjs';
import { boneIndex, JOINTS } from './skeleton.mjs';

/** @typedef {import('./gltf-builder.mjs').GltfBuilder} GltfBuilder */
/**
 * @typedef {object} Part
 * @property {import('./shapes.mjs').Finish} finish
 * @property {import('./shapes.mjs').Shape} shape
 * @property {[string, number][]} bones Each with the coordinate, in rising order, at which it has all the weight.
 * @property {number} axis Of that coordinate.
 */

/** @type {(finish: Part['finish'], bone: string, shape: Part['shape']) => Part} */
const rigid = (finish, bone, shape) => ({ finish, shape, bones: [[bone, 0]], axis: 0 });

/** @type {(finish: Part['finish'], axis: 'x' | 'y', bones: Record<string, number>, shape: Part['shape']) => Part} */
const blended = (finish, axis, bones, shape) => ({
  finish,
  shape,
  bones: Object.entries(bones),
  axis: 'xy'.indexOf(axis),
});

/** @type {(rings: number[][]) => Part['shape']} */
const trunk = (rings) => loft('y', [0, 0, 0], rings, 16);

const CENTRE_PARTS = [
  rigid('Beech', 'Hips', trunk([
    [0.845, 0, 0], [0.86, 0.05, 0.05], [0.9, 0.085, 0.125], [0.94, 0.098, 0.152], [1, 0.09, 0.135], [1.04, 0, 0],
  ])),
  blended('Cloth', 'y', { Hips: 0.98, Spine: 1.08, Chest: 1.2, UpperChest: 1.32 }, trunk([
    [0.985, 0, 0], [0.975, 0.102, 0.152], [0.99, 0.103, 0.151], [1.08, 0.09, 0.128], [1.17, 0.097, 0.138, 0.004],
    [1.27, 0.112, 0.16, 0.01], [1.35, 0.104, 0.175, 0.006], [1.41, 0.075, 0.17], [1.442, 0.055, 0.1], [1.458, 0, 0],
  ])),
  rigid('Trim', 'UpperChest', trunk([[1.438, 0.06, 0.068], [1.456, 0.057, 0.062], [1.462, 0.04, 0.04]])),
  blended('Walnut', 'y', { Neck: 1.47, Head: 1.53 }, trunk([[1.44, 0.042, 0.042], [1.53, 0.035, 0.035]])),
  rigid('Beech', 'Head', trunk([
    [1.478, 0, 0, 0.035], [1.486, 0.032, 0.03, 0.033], [1.51, 0.06, 0.054, 0.021], [1.55, 0.082, 0.072, 0.009],
    [1.6, 0.093, 0.081], [1.64, 0.09, 0.079], [1.673, 0.069, 0.062], [1.694, 0.035, 0.032], [1.7, 0, 0],
  ])),
  rigid('Beech', 'Head', ellipsoid([0, 1.572, 0.09], [0.011, 0.02, 0.014], 6)),
];

const LEFT_PARTS = [
  rigid('Cloth', 'Sleeve', loft('x', JOINTS.shoulder, [
    [-0.058, 0, 0], [-0.045, 0.038, 0.04], [-0.02, 0.056, 0.059], [0.02, 0.06, 0.063], [0.115, 0.056, 0.058],
  ], 12)),
  rigid('Trim', 'Sleeve', loft('x', JOINTS.shoulder, [
    [0.112, 0.056, 0.058], [0.116, 0.059, 0.061], [0.132, 0.058, 0.06], [0.133, 0.035, 0.035],
  ], 12)),
  blended('Beech', 'x', { Sleeve: 0.2, UpperArmTwist: 0.325, UpperArm: 0.44 }, loft('x', JOINTS.shoulder, [
    [0.03, 0.04, 0.04], [0.085, 0.045, 0.044], [0.14, 0.046, 0.043], [0.2, 0.04, 0.038], [0.255, 0.033, 0.033],
    [0.268, 0, 0],
  ])),
  rigid('Walnut', 'LowerArm', ellipsoid(JOINTS.elbow, 0.034)),
  blended('Beech', 'x', { LowerArm: 0.49, LowerArmTwist: 0.59, Hand: 0.7 }, loft('x', JOINTS.elbow, [
    [0.012, 0, 0], [0.025, 0.032, 0.033], [0.07, 0.037, 0.041], [0.125, 0.031, 0.038], [0.18, 0.024, 0.031],
    [0.233, 0.019, 0.026], [0.242, 0, 0],
  ])),
  rigid('Walnut', 'Hand', ellipsoid(JOINTS.wrist, 0.023, 8)),
  rigid('Beech', 'Hand', loft('x', JOINTS.wrist, [
    [0.008, 0, 0], [0.02, 0.016, 0.028], [0.06, 0.017, 0.042], [0.11, 0.013, 0.042], [0.15, 0.009, 0.031, -0.004],
    [0.168, 0, 0, -0.007],
  ])),
  rigid('Beech', 'Hand', ellipsoid([0.765, 1.379, 0.048], [0.015, 0.012, 0.034], 8)),
  rigid('Walnut', 'UpperLeg', ellipsoid(JOINTS.hip, 0.064)),
  rigid('Beech', 'UpperLeg', loft('y', JOINTS.hip, [
    [-0.378, 0, 0], [-0.362, 0.047, 0.046], [-0.28, 0.06, 0.057], [-0.16, 0.075, 0.07], [-0.06, 0.074, 0.07],
    [-0.035, 0.06, 0.058], [-0.02, 0, 0],
  ], 12)),
  rigid('Walnut', 'LowerLeg', ellipsoid(JOINTS.knee, 0.047)),
  rigid('Beech', 'LowerLeg', loft('y', JOINTS.knee, [
    [-0.388, 0, 0], [-0.378, 0.029, 0.027], [-0.29, 0.035, 0.033], [-0.19, 0.052, 0.048, -0.007],
    [-0.11, 0.056, 0.051, -0.008], [-0.033, 0.044, 0.043], [-0.018, 0, 0],
  ], 12)),
  rigid('Walnut', 'Foot', ellipsoid(JOINTS.ankle, 0.031, 8)),
  rigid('Beech', 'Foot', loft('y', [JOINTS.ankle[0], 0, 0], [
    [0, 0, 0, 0.035], [0, 0.088, 0.038, 0.035], [0.012, 0.096, 0.044, 0.036], [0.04, 0.082, 0.04, 0.026],
    [0.068, 0.045, 0.029, 0.004], [0.075, 0, 0],
  ], 12)),
  rigid('Beech', 'Toes', ellipsoid([JOINTS.toes[0], 0.021, 0.135], [0.04, 0.021, 0.047])),
];

/** @type {(parts: Part[]) => Part[]} */
const onBothSides = (parts) =>
  parts.flatMap((part) => [
    { ...part, bones: part.bones.map(([name, at]) => [`Left${name}`, at]) },
    { ...part, bones: part.bones.map(([name, at]) => [`Right${name}`, at]), shape: mirror(part.shape) },
  ]);

/**
 * The one or two bones that move a vertex, with weights out of 255.
 * @param {Part} part
 * @param {number[]} position
 */
function influences({ bones, axis }, position) {
  const at = Math.abs(position[axis]);
  const next = bones.findIndex(([, peak]) => peak > at);
  if (next <= 0) {
    const [nearest] = bones[next === 0 ? 0 : bones.length - 1];
    return { joints: [boneIndex(nearest), 0, 0, 0], weights: [255, 0, 0, 0] };
  }
  const [[lowName, low], [highName, high]] = bones.slice(next - 1);
  const share = Math.round((255 * (at - low)) / (high - low));
  // glTF asks for joint 0 wherever the weight is 0.
  const joints = [share < 255 ? boneIndex(lowName) : 0, share > 0 ? boneIndex(highName) : 0, 0, 0];
  return { joints, weights: [255 - share, share, 0, 0] };
}

/**
 * @param {GltfBuilder} builder
 * @param {Part[]} parts All of one finish.
 */
function addSkinnedPrimitive(builder, parts) {
  const material = addMaterial(builder, parts[0].finish);
  const primitive = addPrimitive(builder, merge(parts.map((part) => part.shape)), material);
  const vertices = parts.flatMap((part) => part.shape.positions.map((position) => influences(part, position)));
  const joints = Uint8Array.from(vertices.flatMap((vertex) => vertex.joints));
  const weights = Uint8Array.from(vertices.flatMap((vertex) => vertex.weights));
  primitive.attributes.JOINTS_0 = builder.addAccessor(joints, 'VEC4', { target: VERTEX_BUFFER });
  primitive.attributes.WEIGHTS_0 = builder.addAccessor(weights, 'VEC4', { target: VERTEX_BUFFER, normalized: true });
  return primitive;
}

/** @param {GltfBuilder} builder */
export function addBodyMesh(builder) {
  const parts = [...CENTRE_PARTS, ...onBothSides(LEFT_PARTS)];
  const primitives = [...new Set(parts.map((part) => part.finish))].map((finish) =>
    addSkinnedPrimitive(builder, parts.filter((part) => part.finish === finish)),
  );
  return builder.add('meshes', { name: 'Body', primitives });
}

/**
 * Its one morph target flattens the eyes.
 * @param {GltfBuilder} builder
 */
export function addEyesMesh(builder) {
  const [x, eyeHeight, z] = JOINTS.eye;
  const parts = onBothSides([rigid('Ink', 'Eye', ellipsoid([x, eyeHeight, z + 0.004], [0.009, 0.013, 0.007], 8))]);
  const primitive = addSkinnedPrimitive(builder, parts);
  const shifts = parts.flatMap((part) => part.shape.positions.map(([, y]) => [0, 0.85 * (eyeHeight - y), 0]));
  const blink = builder.addAccessor(floats(shifts), 'VEC3', { target: VERTEX_BUFFER, bounds: true });
  primitive.targets = [{ POSITION: blink }];
  return builder.add('meshes', { name: 'Eyes', primitives: [primitive], extras: { targetNames: ['Blink'] } });
}
