// Runs whole processes and prints tables in Markdown: scripts/benchmark [NAME...]

import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { COMPARISONS, JOBS, NPM_WORK, PAGE_LOADS, SCALINGS } from './cases.mjs';
import { measurePage } from './page.mjs';

const HERE = dirname(fileURLToPath(import.meta.url));
const BINARY = process.env.RIGCHECK_BINARY ?? join(HERE, '../../build/gltf-rigcheck');
const FOLDER = join(HERE, '../../build/benchmark');
const NPM_COMMAND = [process.execPath, 'package/dist/cli.cjs'];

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

/** @type {(command: string[], input: string, other?: string) => string[]} */
const withPaths = (command, input, other = input) =>
  command.map((word) => ({ INPUT: input, OTHER: other })[word] ?? word);

/** Writes the inputs of one workload, and measures `program` and any peer on them. */
function measureWork({ name, make, other, command, peer }, program) {
  const { path, bytes } = writeInput(name, make());
  const own = measure([...program, ...withPaths(command, path, other && writeInput(`${name}-other`, other()).path)]);
  const peerCommand = peer && [process.execPath, join(HERE, peer[0]), ...withPaths(peer.slice(1), path)];
  return { size: `${(bytes / 1e6).toFixed(1)} MB`, own, peerCommand, theirs: peer && measure(peerCommand) };
}

/** @type {(own: {seconds: number}, theirs: {seconds: number}) => string} */
const timesAsFast = (own, theirs) => (theirs.seconds / own.seconds).toFixed(1);

const names = process.argv.slice(2);
const known = [...COMPARISONS, ...JOBS, ...NPM_WORK, ...PAGE_LOADS, ...SCALINGS].map(({ name }) => name);
if (!names.every((name) => known.includes(name))) throw new Error(`the workloads are ${known.join(', ')}`);

/** @type {(workloads: object[], ...heading: string[]) => object[]} Starts a table, unless none of its rows is chosen. */
function chosen(workloads, ...heading) {
  const rows = workloads.filter(({ name }) => names.length === 0 || names.includes(name));
  if (rows.length > 0) printHeading(...heading);
  return rows;
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node.js ${process.version}`);
for (const work of chosen(COMPARISONS, 'Workload', 'Input', 'gltf-rigcheck', 'The other tool', 'Times as fast')) {
  const { size, own, theirs } = measureWork(work, [BINARY]);
  printRow(work.name, size, cost(own), cost(theirs), timesAsFast(own, theirs));
}

for (const work of chosen(JOBS, 'Workload', 'Input', 'gltf-rigcheck')) {
  const { size, own } = measureWork(work, [BINARY]);
  printRow(work.name, size, cost(own));
}

for (const work of chosen(NPM_WORK, 'Workload', 'The command', 'The stand-in', 'The other tool', 'Times as fast')) {
  const { own, peerCommand, theirs } = measureWork(work, NPM_COMMAND);
  const standIn = work.command[0] === 'validate' && measure([...peerCommand, join(FOLDER, 'package/dist/khronos.cjs')]);
  const ratios = theirs ? [own, standIn].filter(Boolean).map((each) => timesAsFast(each, theirs)) : [];
  printRow(work.name, ...[own, standIn, theirs].map((each) => (each ? cost(each) : '')), ratios.join(' and '));
}

for (const { name, make } of chosen(PAGE_LOADS, 'Workload', 'Until the findings show', 'Until the character shows')) {
  const times = await measurePage(
    join(FOLDER, '../dist/gltf-rigcheck.html'),
    join(FOLDER, writeInput(name, make()).path),
  );
  printRow(name, ...times.map((seconds) => `${seconds.toFixed(2)} s`));
}

const GROWTH = ['What grows', 'Full size', 'Command', 'Cost at full size', 'Time grows by', 'Memory grows by'];
for (const { name, size, make, commands, status } of chosen(SCALINGS, ...GROWTH)) {
  const inputs = [size / 10, size].map((count) => writeInput(`${name}-${count}`, make(count)).path);
  for (const command of commands) {
    const [small, large] = inputs.map((path) => measure([BINARY, ...withPaths(command, path)], status));
    const growth = ['seconds', 'memory'].map((key) => `${(large[key] / small[key]).toFixed(1)}×`);
    printRow(name, size.toLocaleString('en'), command[0], cost(large), ...growth);
  }
}
