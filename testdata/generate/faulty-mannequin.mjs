// The mannequin with five typical mistakes.

import { buildMannequin } from './mannequin.mjs';
import { boneIndex } from './skeleton.mjs';

export function buildFaultyMannequin() {
  const builder = buildMannequin();
  const { nodes, extensions } = builder.json;
  /** @param {string} bone */
  const rollOf = (bone) => nodes[boneIndex(bone)].extensions.VRMC_node_constraint.constraint.roll;

  // A loop: each forearm twist bone copies the other.
  rollOf('LeftLowerArmTwist').source = boneIndex('RightLowerArmTwist');
  rollOf('RightLowerArmTwist').source = boneIndex('LeftLowerArmTwist');

  // An axis in lower case.
  rollOf('LeftUpperArmTwist').rollAxis = 'x';

  // A misspelt property.
  const misspelt = rollOf('RightUpperArmTwist');
  misspelt.wieght = misspelt.weight;
  delete misspelt.weight;

  // A socket with the name of a joint.
  extensions.KHR_virtual_transform.virtualTransforms[0].name = 'RightHand';

  // A seat whose angle is in degrees.
  const seat = { name: 'ShoulderRide', translation: [0, 0.18, 0] };
  builder.addNode(seat, boneIndex('UpperChest'));
  builder.extend(seat, 'OMI_seat', { back: [0, 0, -0.12], foot: [0, -0.25, 0.13], knee: [0, 0, 0.13], angle: 100 });
  return builder;
}
