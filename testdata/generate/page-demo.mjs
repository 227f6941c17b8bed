// Writes the demo of gltf-rigcheck.html into a folder: a character with faults to find and to mend, a walk and a chair.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildChair } from './chair.mjs';
import { floats, packGlb, VERTEX_BUFFER } from './gltf-builder.mjs';
import { buildMannequin } from './mannequin.mjs';
import { addMaterial, addPrimitive, loft } from './shapes.mjs';
import { boneIndex, BONES } from './skeleton.mjs';
import { walk } from './walker.mjs';

/** @param {import('./gltf-builder.mjs').GltfBuilder} builder Gets a ponytail on a spring, and colliders for it. */
function addPonytail(builder) {
  const [top, link, links] = [[0, 1.66, -0.125], 0.07, 4];
  const places = Array.from({ length: links + 1 }, (_, joint) => [top[0], top[1] - link * joint, top[2]]);
  const joints = [];
  for (const place of places) {
    const above = places[joints.length - 1] ?? BONES[boneIndex('Head')].at;
    const translation = place.map((length, axis) => length - above[axis]);
    joints.push(builder.addNode({ name: `Ponytail${joints.length}`, translation }, joints.at(-1) ?? boneIndex('Head')));
  }
  const shape = loft('y', top, [
    [-0.28, 0, 0], [-0.21, 0.017, 0.019], [-0.14, 0.028, 0.032], [-0.07, 0.032, 0.037], [-0.01, 0.026, 0.028, 0.012],
    [0.012, 0.02, 0.02, 0.035], [0.02, 0, 0, 0.06],
  ]);
  const primitive = addPrimitive(builder, shape, addMaterial(builder, 'Walnut'));
  const held = shape.positions.map(([, y]) => Math.min(Math.max(Math.round((top[1] - y) / link - 0.1), 0), links - 1));
  const attribute = (components) => builder.addAccessor(components, 'VEC4', { target: VERTEX_BUFFER });
  primitive.attributes.JOINTS_0 = attribute(Uint8Array.from(held.flatMap((joint) => [joint, 0, 0, 0])));
  primitive.attributes.WEIGHTS_0 = attribute(floats(held.map(() => [1, 0, 0, 0])));
  const binds = places.map(([x, y, z]) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -x, -y, -z, 1]);
  builder.addNode({
    name: 'Hair',
    mesh: builder.add('meshes', { name: 'Hair', primitives: [primitive] }),
    skin: builder.add('skins', { name: 'Hair', inverseBindMatrices: builder.addAccessor(floats(binds), 'MAT4'), joints }),
  });
  builder.extend(builder.json, 'VRMC_springBone', {
    specVersion: '1.0',
    colliders: [
      { node: boneIndex('Head'), shape: { sphere: { offset: [0, 0.08, 0], radius: 0.09 } } },
      { node: boneIndex('UpperChest'), shape: { capsule: { offset: [-0.08, 0.04, 0], tail: [0.08, 0.04, 0], radius: 0.1 } } },
    ],
    colliderGroups: [{ colliders: [0, 1] }],
    springs: [{
      name: 'Ponytail',
      joints: joints.map((node) => ({ node, hitRadius: 0.015, stiffness: 0.25, gravityPower: 0.1, dragForce: 0.2 })),
      colliderGroups: [0],
    }],
  });
}

function faultyCharacter() {
  const builder = buildMannequin();
  addPonytail(builder);
  const json = builder.toEmbedded();
  const data = Uint8Array.from(Buffer.from(json.buffers[0].uri.split(',')[1], 'base64')).buffer;
  delete json.buffers[0].uri;
  const array = (Type, width, accessor) => {
    const { bufferView, count } = json.accessors[accessor];
    return new Type(data, json.bufferViews[bufferView].byteOffset, width * count);
  };

  // The tip of the waving hand is weighted to a foot.
  const { POSITION, JOINTS_0 } = json.meshes[0].primitives[0].attributes;
  const [positions, joints] = [array(Float32Array, 3, POSITION), array(Uint8Array, 4, JOINTS_0)];
  const xs = positions.filter((_, index) => index % 3 === 0);
  joints[4 * xs.indexOf(Math.min(...xs))] = boneIndex('RightFoot');

  // The hair's weights were not normalised.
  array(Float32Array, 4, json.meshes.at(-1).primitives[0].attributes.WEIGHTS_0).fill(0.9, 0, 1);

  // A property is misspelt.
  const { roll } = json.nodes[boneIndex('LeftUpperArmTwist')].extensions.VRMC_node_constraint.constraint;
  roll.wieght = roll.weight;
  delete roll.weight;
  return packGlb(JSON.stringify(json), Buffer.from(data));
}

const [folder] = process.argv.slice(2);
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, 'demo-character.vrm'), faultyCharacter());
writeFileSync(join(folder, 'demo-walk.vrma'), walk(11, false).toGlb());
writeFileSync(join(folder, 'demo-chair.glb'), buildChair().toGlb());
