// What the benchmark runs. Each `make` gives the content of the input: one file, or a list of them for a folder.

import { springyAvatar, walk } from '../../testdata/generate/walker.mjs';
import { character, clipLibrary, constrain, constrainedRig, skeleton, withClip } from './workloads.mjs';

const FRAMES = 10_000;
const small = (count) =>
  Array(count).fill(character({ joints: 20, primitives: 1, vertices: 100, morphs: 0, triangles: 100 }).toGlb());
const AVATAR = { joints: 200, primitives: 6, vertices: 4000, morphs: 50, triangles: 8000 };
const dense = (vertices) => ({ joints: 200, primitives: 1, vertices, morphs: 0, triangles: (4 * vertices) / 3 });
const moving = (size, keys) => withClip(character(size), [...Array(size.joints).keys()], keys, keys / 30).toGlb();
const rig = () => constrainedRig(200, 1001, (FRAMES - 1) / 30).toGlb();
const VALIDATE = { ours: ['validate', '--format', 'json'], peer: ['peer-validate.mjs'] };

export const COMPARISONS = [
  { name: 'avatar', ...VALIDATE, make: () => character(AVATAR).toGlb() },
  { name: 'moving-avatar', ...VALIDATE, make: () => moving(AVATAR, 60) },
  { name: 'dense-mesh', ...VALIDATE, make: () => character(dense(3e6)).toGlb() },
  { name: 'moving-dense-mesh', ...VALIDATE, make: () => moving(dense(3e6), 60) },
  { name: 'clip-library', ...VALIDATE, make: () => clipLibrary(200, 200).toGlb() },
  { name: 'small-assets', ...VALIDATE, make: () => small(1000) },
  { name: 'solve', ours: ['bake'], peer: ['peer-solve.mjs', `--frames=${FRAMES}`], make: rig },
  {
    name: 'solve-and-report',
    ours: ['bake', '--report', '-'],
    peer: ['peer-solve.mjs', `--frames=${FRAMES}`, '--report'],
    make: rig,
  },
];

/** These set the npm package beside the same peer. */
export const NPM_COMPARISONS = COMPARISONS.filter(({ name }) =>
  ['avatar', 'dense-mesh', 'clip-library'].includes(name),
).map(({ name, make }) => ({ name: `npm-${name}`, make }));

/** These are opened in gltf-rigcheck.html. */
export const PAGE_LOADS = COMPARISONS.filter(({ name }) => ['avatar', 'moving-avatar'].includes(name)).map(
  ({ name, make }) => ({ name: `page-${name}`, make }),
);

/** @type {(size: number) => Buffer} Each node follows the one before it. */
function constraintChain(size) {
  const builder = skeleton(size + 1, () => 0);
  for (let node = 1; node <= size; node++) constrain(builder, node, node - 1, 'rotation');
  return withClip(builder, [0], 10, 1).toGlb();
}

/** @type {(size: number) => Buffer} A skin over one chain, whose tip aims at its keyed root. */
function deepChain(size) {
  const builder = skeleton(size, (node) => node - 1);
  builder.add('skins', { joints: [...Array(size).keys()] });
  constrain(builder, size - 1, 0, 'aim');
  return withClip(builder, [0], 10, 1).toGlb();
}

/** @type {(size: number) => string} Text, so that each finding needs its line. */
const faulty = (size) =>
  JSON.stringify({ asset: { version: '2.0' }, nodes: Array.from({ length: size }, (_, mesh) => ({ mesh })) });

const BAKE = ['bake', '-o', 'baked.glb'];

/** Each plays its `motion` on what `make` gives. No peer does this work. */
export const MOTIONS = [
  {
    name: 'walking-minute',
    flags: ['--plant-feet', '--springs'],
    make: () => springyAvatar().toGlb(),
    motion: () => walk(60).toGlb(),
  },
];

/** Each is run at its `size`, and at a tenth of that. */
export const SCALINGS = [
  { name: 'nodes', size: 100_000, commands: [['validate'], BAKE], make: (size) => skeleton(size).toGlb() },
  { name: 'constraints', size: 20_000, commands: [['validate'], BAKE], make: constraintChain },
  { name: 'depth', size: 100_000, commands: [['validate'], BAKE, ['inspect']], make: deepChain },
  {
    name: 'keys',
    size: 50_000,
    commands: [['validate'], BAKE],
    make: (size) => constrainedRig(20, size, size / 30).toGlb(),
  },
  { name: 'vertices-and-keys', size: 3000, commands: [['validate']], make: (size) => moving(dense(1000 * size), size) },
  { name: 'findings', size: 90_000, commands: [['validate', '-v']], status: 1, make: faulty },
  { name: 'files', size: 10_000, commands: [['validate']], make: small },
];
