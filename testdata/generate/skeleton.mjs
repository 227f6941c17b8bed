// The mannequin's bones: a T-pose facing +Z, so that its left is +X. No bone is rotated at rest.

/**
 * @typedef {object} Bone
 * @property {string} name
 * @property {string} [parent]
 * @property {number[]} at Metres, in model space.
 * @property {{kind: 'roll' | 'aim', source: string, axis: string, weight: number}} [constraint] Only on helpers.
 */

/** Where the left side's joints are. */
export const JOINTS = {
  eye: [0.033, 1.6, 0.078],
  shoulder: [0.185, 1.385, 0],
  elbow: [0.465, 1.385, 0],
  wrist: [0.715, 1.385, 0],
  hip: [0.088, 0.88, 0],
  knee: [0.088, 0.485, 0],
  ankle: [0.088, 0.085, 0],
  toes: [0.088, 0.025, 0.115],
};

/**
 * @param {'Left' | 'Right'} side
 * @returns {Bone[]}
 */
function sideBones(side) {
  /** @type {(name: string, parent: string, at: number[], constraint?: Bone['constraint']) => Bone} */
  const bone = (name, parent, [x, y, z], constraint) => ({
    name: side + name,
    parent,
    at: [side === 'Left' ? x : -x, y, z],
    constraint,
  });
  /** @type {(source: string) => Bone['constraint']} */
  const halfRoll = (source) => ({ kind: 'roll', source: side + source, axis: 'X', weight: 0.5 });
  const outward = side === 'Left' ? 'PositiveX' : 'NegativeX';
  return [
    bone('Eye', 'Head', JOINTS.eye),
    bone('Shoulder', 'UpperChest', [0.04, 1.385, 0]),
    bone('UpperArm', `${side}Shoulder`, JOINTS.shoulder),
    bone('LowerArm', `${side}UpperArm`, JOINTS.elbow),
    bone('Hand', `${side}LowerArm`, JOINTS.wrist),
    // The sleeve swings with the arm but does not turn with it; the twist bone under it adds half of that turn.
    bone('Sleeve', `${side}Shoulder`, JOINTS.shoulder, {
      kind: 'aim',
      source: `${side}LowerArm`,
      axis: outward,
      weight: 1,
    }),
    bone('UpperArmTwist', `${side}Sleeve`, [0.325, 1.385, 0], halfRoll('UpperArm')),
    bone('LowerArmTwist', `${side}LowerArm`, [0.59, 1.385, 0], halfRoll('Hand')),
    bone('UpperLeg', 'Hips', JOINTS.hip),
    bone('LowerLeg', `${side}UpperLeg`, JOINTS.knee),
    bone('Foot', `${side}LowerLeg`, JOINTS.ankle),
    bone('Toes', `${side}Foot`, JOINTS.toes),
  ];
}

/** @type {Bone[]} Parents come first. */
export const BONES = [
  { name: 'Hips', at: [0, 0.94, 0] },
  { name: 'Spine', parent: 'Hips', at: [0, 1.04, 0] },
  { name: 'Chest', parent: 'Spine', at: [0, 1.16, 0] },
  { name: 'UpperChest', parent: 'Chest', at: [0, 1.28, 0] },
  { name: 'Neck', parent: 'UpperChest', at: [0, 1.44, 0] },
  { name: 'Head', parent: 'Neck', at: [0, 1.52, 0] },
  ...sideBones('Left'),
  ...sideBones('Right'),
];

/**
 * @param {string} name
 * @returns {number} The bone's index, both as a node and as a joint of the skin.
 */
export function boneIndex(name) {
  const index = BONES.findIndex((bone) => bone.name === name);
  if (index < 0) throw new Error(`no bone is named ${name}`);
  return index;
}
