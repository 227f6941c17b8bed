// A VRM 1.0 humanoid with twist bones, aimed sleeves, sockets and one clip.

import { addBodyMesh, addEyesMesh } from './body.mjs';
import { floats, GltfBuilder, round } from './gltf-builder.mjs';
import { boneIndex, BONES } from './skeleton.mjs';
import { waveTracks } from './wave.mjs';

const BETWEEN_THE_EYES = [0, 0.08, 0.085];

/** @param {GltfBuilder} builder Has no nodes yet, so that each bone's node has the bone's index. */
function addSkeleton(builder) {
  for (const { name, parent, at, constraint } of BONES) {
    const parentIndex = parent === undefined ? undefined : boneIndex(parent);
    const origin = parentIndex === undefined ? [0, 0, 0] : BONES[parentIndex].at;
    const node = { name, translation: at.map((value, axis) => round(value - origin[axis])) };
    builder.addNode(node, parentIndex);
    if (constraint) {
      const { kind, source, axis, weight } = constraint;
      builder.extend(node, 'VRMC_node_constraint', {
        specVersion: '1.0',
        constraint: { [kind]: { source: boneIndex(source), [`${kind}Axis`]: axis, weight } },
      });
    }
  }
}

/** @param {GltfBuilder} builder */
function addSkin(builder) {
  const matrices = BONES.map(({ at: [x, y, z] }) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -x, -y, -z, 1]);
  return builder.add('skins', {
    name: 'Mannequin',
    inverseBindMatrices: builder.addAccessor(floats(matrices), 'MAT4'),
    skeleton: boneIndex('Hips'),
    joints: BONES.map((_, index) => index),
  });
}

/** @param {number} eyesNode */
function vrmExtension(eyesNode) {
  const humanBones = BONES.filter((bone) => !bone.constraint).map(({ name }) => [
    name[0].toLowerCase() + name.slice(1),
    { node: boneIndex(name) },
  ]);
  const eyeRange = { inputMaxValue: 90, outputScale: 10 };
  return {
    specVersion: '1.0',
    meta: {
      name: 'Mannequin',
      authors: ['The gltf-rigcheck project'],
      licenseUrl: 'https://vrm.dev/licenses/1.0/',
      avatarPermission: 'everyone',
      commercialUsage: 'corporation',
      creditNotation: 'unnecessary',
      allowRedistribution: true,
      modification: 'allowModificationRedistribution',
    },
    humanoid: { humanBones: Object.fromEntries(humanBones) },
    lookAt: {
      type: 'bone',
      offsetFromHeadBone: BETWEEN_THE_EYES,
      rangeMapHorizontalInner: eyeRange,
      rangeMapHorizontalOuter: eyeRange,
      rangeMapVerticalDown: eyeRange,
      rangeMapVerticalUp: eyeRange,
    },
    expressions: { preset: { blink: { morphTargetBinds: [{ node: eyesNode, index: 0, weight: 1 }] } } },
  };
}

const SOCKETS = [
  { name: 'hand_socket', parent: boneIndex('RightHand'), translation: [-0.08, -0.03, 0], tags: ['grip'] },
  {
    name: 'wrist_ui',
    parent: boneIndex('LeftHand'),
    translation: [0, 0.08, 0],
    respectParentRotation: false,
    tags: ['ui'],
  },
  { name: 'gaze', parent: boneIndex('Head'), translation: BETWEEN_THE_EYES, tags: ['look_at'] },
];

export function buildMannequin() {
  const builder = new GltfBuilder();
  addSkeleton(builder);
  const skin = addSkin(builder);
  builder.addNode({ name: 'Body', mesh: addBodyMesh(builder), skin });
  const eyesNode = builder.addNode({ name: 'Eyes', mesh: addEyesMesh(builder), skin });
  builder.addClip('Wave', waveTracks());
  builder.extend(builder.json, 'VRMC_vrm', vrmExtension(eyesNode));
  builder.extend(builder.json, 'KHR_virtual_transform', { virtualTransforms: structuredClone(SOCKETS) });
  return builder;
}
