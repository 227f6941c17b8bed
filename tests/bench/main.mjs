// Runs whole processes and prints tables in Markdown: scripts/benchmark [NAME...]

import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { COMPARISONS, MOTIONS, NPM_COMPARISONS, PAGE_LOADS, SCALINGS } from './cases.mjs';
import { measurePage } from './page.mjs';

const HERE = dirname(fileURLToPath(import.meta.url));
const BINARY = process.env.RIGCHECK_BINARY ?? join(HERE, '../../build/gltf-rigcheck');
const FOLDER = join(HERE, '../../build/benchmark');
const MIB = 2 ** 20;

/** @type {(name: string, content: Buffer | string | Buffer[]) => {path: string, bytes: number}} */
function writeInput(name, content) {
  const path = Array.isArray(content) ? name : `${name}.${typeof content === 'string' ? 'gltf' : 'glb'}`;
  const files = Array.isArray(content)
    ? content.map((bytes, index) => [`${name}/${index}.glb`, bytes])
    : [[path, content]];
  rmSync(join(FOLDER, path), { recursive: true, force: true });
  mkdirSync(dirname(join(FOLDER, files[0][0])), { recursive: true });
  for (const [file, bytes] of files) writeFileSync(join(FOLDER, file), bytes);
  return { path, bytes: files.reduce((sum, [, bytes]) => sum + bytes.length, 0) };
}

/** @type {(command: string[], status: number) => void} */
function run([program, ...args], status) {
  const result = spawnSync(program, args, { cwd: FOLDER, encoding: 'utf8', stdio: ['ignore', 'ignore', 'pipe'] });
  if (result.status !== status)
    throw new Error(`${args.join(' ')} gave ${result.status}: ${result.error ?? result.stderr}`);
}

/** @type {(command: string[], status?: number) => {seconds: number, memory: number}} The median time, and peak MiB. */
function measure(command, status = 0) {
  const read = (name) => readFileSync(join(FOLDER, name), 'utf8');
  run(['time', '--quiet', '--format=%M', '--output=memory.txt', ...command], status);
  const quoted = command.map((word) => `'${word}'`).join(' ');
  run(
    [
      'hyperfine',
      '--shell=none',
      '--ignore-failure',
      '--min-runs=3',
      '--max-runs=100',
      '--export-json=time.json',
      quoted,
    ],
    0,
  );
  return { seconds: JSON.parse(read('time.json')).results[0].median, memory: Number(read('memory.txt')) / 1024 };
}

/** @type {(...cells: unknown[]) => void} */
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

/** @type {(...cells: string[]) => void} */
function printHeading(...cells) {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}

/** @type {(result: {seconds: number, memory: number}) => string} */
const cost = ({ seconds, memory }) =>
  `${seconds < 1 ? `${(seconds * 1000).toPrecision(3)} ms` : `${seconds.toPrecision(3)} s`}, ${memory.toFixed(0)} MiB`;

const names = process.argv.slice(2);
const known = [...COMPARISONS, ...NPM_COMPARISONS, ...PAGE_LOADS, ...MOTIONS, ...SCALINGS].map(({ name }) => name);
if (!names.every((name) => known.includes(name))) throw new Error(`the workloads are ${known.join(', ')}`);
const isChosen = ({ name }) => names.length === 0 || names.includes(name);

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node.js ${process.version}`);
printHeading('Work', 'Input', 'Ours', 'Peer', 'Times as fast');
for (const {
  name,
  make,
  ours,
  peer: [script, ...flags],
} of COMPARISONS.filter(isChosen)) {
  const { path, bytes } = writeInput(name, make());
  const [own, other] = [
    measure([BINARY, ...ours, path]),
    measure([process.execPath, join(HERE, script), ...flags, path]),
  ];
  printRow(name, `${(bytes / MIB).toFixed(1)} MiB`, cost(own), cost(other), (other.seconds / own.seconds).toFixed(1));
}

printHeading('Work', 'Command', 'Stand-in', 'Peer', 'Times as fast');
for (const { name, make } of NPM_COMPARISONS.filter(isChosen)) {
  const { path } = writeInput(name, make());
  const [command, standIn, peer] = [
    ['package/dist/cli.cjs', 'validate', '--format', 'json', path],
    [join(HERE, 'peer-validate.mjs'), path, join(FOLDER, 'package/dist/khronos.cjs')],
    [join(HERE, 'peer-validate.mjs'), path],
  ].map((args) => measure([process.execPath, ...args]));
  const ratios = [command, standIn].map(({ seconds }) => (peer.seconds / seconds).toFixed(1));
  printRow(name, cost(command), cost(standIn), cost(peer), ratios.join(' and '));
}

printHeading('Work', 'Until the findings', 'Until the picture');
for (const { name, make } of PAGE_LOADS.filter(isChosen)) {
  const times = await measurePage(
    join(FOLDER, '../dist/gltf-rigcheck.html'),
    join(FOLDER, writeInput(name, make()).path),
  );
  printRow(name, ...times.map((seconds) => `${seconds.toFixed(2)} s`));
}

printHeading('Motion', 'Flags', 'Ours');
for (const { name, flags, make, motion } of MOTIONS.filter(isChosen)) {
  const inputs = [writeInput(name, make()).path, '--motion', writeInput(`${name}-motion`, motion()).path];
  printRow(name, flags.join(' '), cost(measure([BINARY, 'bake', ...inputs, ...flags, '-o', 'baked.glb'])));
}

printHeading('Ten times the', 'Up to', 'Command', 'At that size', 'Times the time', 'Times the memory');
for (const { name, size, make, commands, status } of SCALINGS.filter(isChosen)) {
  const inputs = [size / 10, size].map((count) => writeInput(`${name}-${count}`, make(count)).path);
  for (const command of commands) {
    const [small, large] = inputs.map((path) => measure([BINARY, ...command, path], status));
    printRow(
      name,
      size.toLocaleString('en'),
      command[0],
      cost(large),
      ...['seconds', 'memory'].map((key) => (large[key] / small[key]).toFixed(1)),
    );
  }
}
