// What the benchmark runs. Each `make` gives the content of the input: one file, or a list of them for a folder.
// In a command, INPUT stands for the path of that input, and OTHER for the path of what `other` gives.

import { springyAvatar, walk } from '../../testdata/generate/walker.mjs';
import {
  character,
  clipLibrary,
  constrainedRig,
  constraintChain,
  deepChain,
  plainNodes,
  skeleton,
  springRig,
  withClip,
} from './workloads.mjs';

const FRAMES = 10_000;
const AVATAR = { joints: 200, primitives: 6, vertices: 4000, morphs: 50, triangles: 8000 };
const sized = (joints, vertices) => ({ joints, primitives: 1, vertices, morphs: 0, triangles: (4 * vertices) / 3 });
const dense = (vertices) => sized(200, vertices);
const faulty = (size) => ({ ...size, swell: 1.25 });
const small = (count) => Array(count).fill(character({ ...sized(20, 100), triangles: 100 }).toGlb());
const moving = (size, keys) => withClip(character(size), [...Array(size.joints).keys()], keys, keys / 30).toGlb();
const rig = () => constrainedRig(200, 1001, (FRAMES - 1) / 30).toGlb();

const VALIDATE = ['validate', 'INPUT'];
const BAKE = ['bake', 'INPUT', '-o', 'out.glb'];
const FIX = ['fix', 'INPUT', '-o', 'out.glb'];
const DIFF = ['diff', 'INPUT', 'OTHER'];

const VALIDATED = { command: [...VALIDATE, '--format', 'json'], peer: ['peer-validate.mjs', 'INPUT'] };
const SOLVER = ['peer-solve.mjs', `--frames=${FRAMES}`, 'INPUT'];

export const COMPARISONS = [
  { name: 'avatar', ...VALIDATED, make: () => character(AVATAR).toGlb() },
  { name: 'moving-avatar', ...VALIDATED, make: () => moving(AVATAR, 60) },
  { name: 'dense-mesh', ...VALIDATED, make: () => character(dense(3e6)).toGlb() },
  { name: 'moving-dense-mesh', ...VALIDATED, make: () => moving(dense(3e6), 60) },
  { name: 'clip-library', ...VALIDATED, make: () => clipLibrary(200, 200).toGlb() },
  { name: 'many-nodes', ...VALIDATED, make: () => plainNodes(100_000).toGlb() },
  { name: 'small-assets', ...VALIDATED, make: () => small(1000) },
  { name: 'solve', command: ['bake', 'INPUT'], peer: SOLVER, make: rig },
  { name: 'solve-and-report', command: ['bake', 'INPUT', '--report', '-'], peer: [...SOLVER, '--report'], make: rig },
];

/** No peer does this work. */
export const JOBS = [
  { name: 'fix-avatar', command: FIX, make: () => character(faulty(AVATAR)).toGlb() },
  { name: 'fix-dense-mesh', command: FIX, make: () => character(faulty(dense(3e6))).toGlb() },
  { name: 'diff-avatar', command: DIFF, make: () => moving(AVATAR, 60), other: () => moving(AVATAR, 60) },
  {
    name: 'diff-clip-library',
    command: DIFF,
    make: () => clipLibrary(200, 200).toGlb(),
    other: () => clipLibrary(200, 200).toGlb(),
  },
  {
    name: 'walking-minute',
    command: [...BAKE, '--motion', 'OTHER', '--plant-feet', '--springs'],
    make: () => springyAvatar().toGlb(),
    other: () => walk(60).toGlb(),
  },
];

const copiesOf = (names, prefix) =>
  [...COMPARISONS, ...JOBS]
    .filter(({ name }) => names.includes(name))
    .map((work) => ({ ...work, name: prefix + work.name }));

/** These run the WebAssembly build, as the npm package's command. */
export const NPM_WORK = copiesOf(
  ['avatar', 'dense-mesh', 'clip-library', 'many-nodes', 'solve', 'fix-avatar', 'diff-avatar', 'walking-minute'],
  'npm-',
);

/** These are opened in gltf-rigcheck.html. */
export const PAGE_LOADS = copiesOf(['avatar', 'moving-avatar'], 'page-');

/** @type {(size: number) => string} Text, so that each finding needs its line. */
const faultyNodes = (size) =>
  JSON.stringify({ asset: { version: '2.0' }, nodes: Array.from({ length: size }, (_, mesh) => ({ mesh })) });

/** Each is run at its `size`, and at a tenth of that. `diff` compares an input with itself. */
export const SCALINGS = [
  { name: 'vertices', size: 3e6, commands: [VALIDATE, DIFF], make: (size) => moving(dense(size), 60) },
  { name: 'faulty-vertices', size: 3e6, commands: [FIX], make: (size) => character(faulty(dense(size))).toGlb() },
  { name: 'joints', size: 20_000, commands: [VALIDATE, DIFF], make: (size) => moving(sized(size, 30 * size), 10) },
  { name: 'clips', size: 500, commands: [VALIDATE, BAKE, FIX, DIFF], make: (size) => clipLibrary(size, 200).toGlb() },
  {
    name: 'springs',
    size: 1000,
    commands: [VALIDATE, [...BAKE, '--springs'], DIFF],
    make: (size) => springRig(size).toGlb(),
  },
  { name: 'nodes', size: 100_000, commands: [VALIDATE, BAKE, DIFF], make: (size) => skeleton(size).toGlb() },
  { name: 'constraints', size: 20_000, commands: [VALIDATE, BAKE], make: (size) => constraintChain(size).toGlb() },
  {
    name: 'depth',
    size: 100_000,
    commands: [VALIDATE, BAKE, ['inspect', 'INPUT']],
    make: (size) => deepChain(size).toGlb(),
  },
  {
    name: 'keys',
    size: 50_000,
    commands: [VALIDATE, BAKE],
    make: (size) => constrainedRig(20, size, size / 30).toGlb(),
  },
  { name: 'findings', size: 90_000, commands: [[...VALIDATE, '-v']], status: 1, make: faultyNodes },
  { name: 'files', size: 10_000, commands: [VALIDATE], make: small },
];
