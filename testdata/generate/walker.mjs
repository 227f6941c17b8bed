// Generates a VRM with fingers, hair and a skirt, and a VRM animation in which a figure of other proportions walks.

import { Euler, Quaternion } from 'three';
import { GltfBuilder } from './gltf-builder.mjs';
import { buildMannequin } from './mannequin.mjs';
import { boneIndex, BONES, JOINTS } from './skeleton.mjs';

const SIDES = [
  ['Left', 1],
  ['Right', -1],
];
const FINGERS = ['Thumb', 'Index', 'Middle', 'Ring', 'Little'];
const vrmName = (name) => name[0].toLowerCase() + name.slice(1);
const minus = (a, b) => a.map((value, axis) => value - b[axis]);

/** @type {(builder: GltfBuilder, humanBones: object) => void} Adds three bones for each finger. */
function addFingers(builder, humanBones) {
  for (const [side, x] of SIDES) {
    FINGERS.forEach((finger, row) => {
      let parent = humanBones[vrmName(`${side}Hand`)].node;
      const parts = row === 0 ? ['Metacarpal', 'Proximal', 'Distal'] : ['Proximal', 'Intermediate', 'Distal'];
      parts.forEach((part, joint) => {
        const translation = joint > 0 ? [0.025 * x, 0, row === 0 ? 0.02 : 0] : [0.06 * x, 0, 0.04 - 0.02 * row];
        parent = builder.addNode({ name: side + finger + part, translation }, parent);
        humanBones[vrmName(side + finger + part)] = { node: parent };
      });
    });
  }
}

/** @type {() => GltfBuilder} The mannequin with 56 spring bones, in 14 chains that meet 5 colliders. */
export function springyAvatar() {
  const builder = buildMannequin();
  addFingers(builder, builder.json.extensions.VRMC_vrm.humanoid.humanBones);
  const chain = (name, parent, [x, y, z], flare, colliderGroups) => {
    const joints = [];
    for (let joint = 0; joint <= 4; joint++) {
      const translation = joint === 0 ? [x, y, z] : [flare * x, -0.08, flare * z];
      const node = builder.addNode({ name: `${name}_${joint}`, translation }, joints.at(-1)?.node ?? boneIndex(parent));
      joints.push({ node, hitRadius: 0.015, stiffness: 0.7, gravityPower: 0.1, dragForce: 0.4 });
    }
    return { name, joints, colliderGroups };
  };
  const around = (turns, radius, y) => [
    Math.sin(2 * Math.PI * turns) * radius,
    y,
    Math.cos(2 * Math.PI * turns) * radius,
  ];
  const springs = [
    ...Array.from({ length: 6 }, (_, i) => chain(`Hair${i}`, 'Head', around(0.3 + 0.08 * i, 0.13, 0.12), 0.1, [0])),
    ...Array.from({ length: 8 }, (_, i) => chain(`Skirt${i}`, 'Hips', around(i / 8, 0.18, 0), 0.1, [1])),
  ];
  const collider = (bone, shape) => ({ node: boneIndex(bone), shape });
  builder.extend(builder.json, 'VRMC_springBone', {
    specVersion: '1.0',
    colliders: [
      collider('Head', { sphere: { offset: [0, 0.08, 0], radius: 0.1 } }),
      collider('Neck', { sphere: { radius: 0.05 } }),
      collider('UpperChest', { capsule: { offset: [-0.1, 0.05, 0], tail: [0.1, 0.05, 0], radius: 0.1 } }),
      ...SIDES.map(([side]) => collider(`${side}UpperLeg`, { capsule: { tail: [0, -0.39, 0], radius: 0.075 } })),
    ],
    colliderGroups: [{ colliders: [0, 1, 2] }, { colliders: [3, 4] }],
    springs,
  });
  return builder;
}

/** The walker is this many times the size of the mannequin. The lengths below are the mannequin's, in metres. */
const SIZE = 1.15;
const CYCLE_SECONDS = 1.1;
const STRIDE = 0.9;
/** Each foot rests for this share of a cycle. */
const STANCE = 0.6;
const THIGH = JOINTS.hip[1] - JOINTS.knee[1];
const SHIN = JOINTS.knee[1] - JOINTS.ankle[1];

/** @type {(cycles: number, hips: number[]) => number[]} The pitches of thigh, shin and foot that put the ankle in place. */
function legPitches(cycles, [, hipsY, hipsZ]) {
  const swing = Math.max((cycles % 1) - STANCE, 0) / (1 - STANCE);
  const ahead = STRIDE * (Math.floor(cycles) + swing * swing * (3 - 2 * swing) + STANCE / 2) - hipsZ;
  const below = hipsY - (BONES[0].at[1] - JOINTS.hip[1]) - JOINTS.ankle[1] - 0.08 * Math.sin(Math.PI * swing) ** 2;
  const reach = Math.hypot(ahead, below);
  const facing = (side, other) => Math.acos((side ** 2 + reach ** 2 - other ** 2) / (2 * side * reach));
  const thigh = -Math.atan2(ahead, below) - facing(THIGH, SHIN);
  const shin = facing(THIGH, SHIN) + facing(SHIN, THIGH);
  return [thigh, shin, -thigh - shin];
}

/** @type {(time: number) => {hips: number[], angles: Record<string, number[]>}} Euler angles, in radians, by bone. */
function walkingPose(time) {
  const cycles = time / CYCLE_SECONDS;
  const beat = 2 * Math.PI * cycles;
  const hips = [0, 0.87 + 0.012 * Math.cos(2 * beat - 1.2 * Math.PI), STRIDE * cycles];
  const angles = {
    Spine: [0.04, 0.08 * Math.cos(beat), 0.02 * Math.sin(beat)],
    Chest: [0.02 * Math.sin(2 * beat), 0.06 * Math.cos(beat), 0],
    UpperChest: [0.02 * Math.sin(1.7 * time), 0.03 * Math.cos(beat), 0],
    Neck: [0.05 * Math.sin(0.9 * time), 0.2 * Math.sin(0.5 * time), 0],
    Head: [0.03 * Math.sin(2 * beat), 0.4 * Math.sin(0.7 * time), 0.05 * Math.sin(1.3 * time)],
  };
  for (const [side, x] of SIDES) {
    const lead = x > 0 ? 0 : 0.5;
    legPitches(cycles + lead, [0, hips[1], hips[2] + STRIDE * lead]).forEach((pitch, joint) => {
      angles[side + ['UpperLeg', 'LowerLeg', 'Foot'][joint]] = [pitch, 0, 0];
    });
    const swing = x * Math.cos(beat);
    angles[`${side}Shoulder`] = [0, 0.05 * x * swing, 0];
    angles[`${side}UpperArm`] = [0.4 * swing, 0, -1.25 * x];
    angles[`${side}LowerArm`] = [0, x * (0.2 * swing - 0.4), 0];
    angles[`${side}Hand`] = [0.2 * Math.sin(time), 0, 0.1 * swing];
  }
  return { hips, angles };
}

/** Keys every bone 30 times a second: 52 bones, with the fingers. A foot on the floor does not slip. */
export function walk(seconds, hasFingers = true) {
  const builder = new GltfBuilder();
  const humanBones = {};
  for (const { name, parent, at } of BONES) {
    if (/Eye|Sleeve|Twist/.test(name)) continue;
    const translation = minus(at, parent ? BONES[boneIndex(parent)].at : [0, 0, 0]).map((length) => SIZE * length);
    humanBones[vrmName(name)] = {
      node: builder.addNode({ name, translation }, parent && humanBones[vrmName(parent)].node),
    };
  }
  if (hasFingers) addFingers(builder, humanBones);
  const times = Array.from({ length: 30 * seconds + 1 }, (_, frame) => frame / 30);
  const poses = times.map(walkingPose);
  const tracks = builder.json.nodes.map(({ name }, node) => {
    const isFinger = FINGERS.some((finger) => name.includes(finger));
    const curl = (time) => [
      0,
      0,
      isFinger ? (name.startsWith('Left') ? -1 : 1) * (0.3 + 0.2 * Math.sin(2 * time + node)) : 0,
    ];
    const rotation = (angles) => new Quaternion().setFromEuler(new Euler(...angles)).toArray();
    const values = poses.map(({ angles }, frame) => rotation(angles[name] ?? curl(times[frame])));
    return { node, path: 'rotation', times, values };
  });
  const travel = poses.map(({ hips }) => hips.map((length) => SIZE * length));
  builder.addClip('Walk', [{ node: humanBones.hips.node, path: 'translation', times, values: travel }, ...tracks]);
  builder.extend(builder.json, 'VRMC_vrm_animation', { specVersion: '1.0', humanoid: { humanBones } });
  return builder;
}
