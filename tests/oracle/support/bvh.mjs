// Reads a sound BVH file and works out where its joints are, with plain matrices. It shares nothing with the tool, so
// that it can judge it. A position channel replaces the offset, and the rows are counted whatever "Frames:" says.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

const IDENTITY = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

const apply = (matrix, vector) => matrix.map((row) => row[0] * vector[0] + row[1] * vector[1] + row[2] * vector[2]);
const multiply = (a, b) => a.map((row) => [0, 1, 2].map((j) => row[0] * b[0][j] + row[1] * b[1][j] + row[2] * b[2][j]));

function turnAbout(axis, degrees) {
  const [from, to] = [(axis + 1) % 3, (axis + 2) % 3];
  const matrix = IDENTITY.map((row) => [...row]);
  matrix[from][from] = matrix[to][to] = Math.cos((degrees * Math.PI) / 180);
  matrix[to][from] = Math.sin((degrees * Math.PI) / 180);
  matrix[from][to] = -matrix[to][from];
  return matrix;
}

function readJoints(lines) {
  const joints = [];
  const open = [];
  for (const line of lines) {
    const [keyword, ...rest] = line.split(/\s+/);
    const parent = open.at(-1) ?? -1;
    if (/^(root|joint|end)$/i.test(keyword)) {
      const name = /^end$/i.test(keyword) ? `${joints[parent].name}_end` : line.slice(keyword.length).trim();
      open.push(joints.push({ name, parent, channels: [] }) - 1);
    } else if (/^offset$/i.test(keyword)) joints[parent].offset = rest.map(Number);
    else if (/^channels$/i.test(keyword)) joints[parent].channels = rest.slice(1).map((name) => name.toLowerCase());
    else if (keyword === '}') open.pop();
  }
  return joints;
}

function solve(joints, row) {
  const world = [];
  let column = 0;
  for (const { parent, offset, channels } of joints) {
    const place = [...offset];
    let turn = IDENTITY;
    for (const channel of channels) {
      const [axis, value] = ['xyz'.indexOf(channel[0]), row[column++]];
      if (channel.endsWith('position')) place[axis] = value;
      if (channel.endsWith('rotation')) turn = multiply(turn, turnAbout(axis, value));
    }
    const above = world[parent] ?? { position: [0, 0, 0], rotation: IDENTITY };
    world.push({
      position: apply(above.rotation, place).map((part, axis) => part + above.position[axis]),
      rotation: multiply(above.rotation, turn),
    });
  }
  return world;
}

/**
 * The joints are in the order of the file, End Sites ("<parent>_end") among them, and a root has the parent -1.
 * `positions(frame)` gives each joint's [x, y, z] in the world, in the file's own units and axes.
 */
export function readBvh(path) {
  const lines = readFileSync(path, 'utf8')
    .replace(/[{}]/g, '\n$&\n')
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  const timeLine = lines.findIndex((line) => /^frame\s+time/i.test(line));
  assert.ok(timeLine > 0, `${path} has no frame time`);
  const joints = readJoints(lines.slice(0, timeLine));
  const columns = joints.reduce((sum, { channels }) => sum + channels.length, 0);
  const rows = lines.slice(timeLine + 1).map((line) => line.split(/\s+/).map(Number));
  if (rows.at(-1).length < columns) rows.pop();
  assert.ok(
    rows.every((row) => row.length === columns && row.every(Number.isFinite)),
    `${path} has a faulty row`,
  );
  return {
    names: joints.map(({ name }) => name),
    parents: joints.map(({ parent }) => parent),
    frameTime: Number(lines[timeLine].split(':')[1]),
    frameCount: rows.length,
    positions: (frame) => solve(joints, rows[frame]).map(({ position }) => position),
  };
}
