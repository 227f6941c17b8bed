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
const STAND_IN = join(FOLDER, 'package/dist/khronos.cjs');
const ROUNDS = 5;
const SECONDS_OF_TURN = 0.3;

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

/** @type {(name: string) => string} */
const read = (name) => readFileSync(join(FOLDER, name), 'utf8');

/** @type {(command: string[], runs: number) => number[]} */
function timesOf(command, runs) {
  const quoted = command.map((word) => `'${word}'`).join(' ');
  run(['hyperfine', '--shell=none', '--ignore-failure', `--runs=${runs}`, '--export-json=time.json', quoted], 0);
  return JSON.parse(read('time.json')).results[0].times;
}

/**
 * Gives each command's median time and peak MiB. They take turns, since a shared machine's speed drifts within seconds.
 * @type {(commands: string[][], status?: number) => {seconds: number, memory: number}[]}
 */
function measure(commands, status = 0) {
  const results = commands.map((command) => {
    run(['time', '--quiet', '--format=%e %M', '--output=first.txt', ...command], status);
    const [seconds, kibibytes] = read('first.txt').split(' ').map(Number);
    return { runs: Math.ceil(SECONDS_OF_TURN / Math.max(seconds, 0.01)), memory: kibibytes / 1024, times: [] };
  });
  for (let round = 0; round < ROUNDS; round++)
    results.forEach(({ runs, times }, index) => times.push(...timesOf(commands[index], runs)));
  return results.map(({ times, memory }) => ({ seconds: times.sort((a, b) => a - b)[times.length >> 1], memory }));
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

/** Writes the inputs of one workload, and measures `program`, any peer, and the peer's script with a stand-in. */
function measureWork({ name, make, other, command, peer }, program, standInPath) {
  const { path, bytes } = writeInput(name, make());
  const commands = [[...program, ...withPaths(command, path, other && writeInput(`${name}-other`, other()).path)]];
  if (peer) commands.push([process.execPath, join(HERE, peer[0]), ...withPaths(peer.slice(1), path)]);
  if (standInPath) commands.push([...commands[1], standInPath]);
  const [own, theirs, standIn] = measure(commands);
  return { size: `${(bytes / 1e6).toFixed(1)} MB`, own, theirs, standIn };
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
  const { own, theirs, standIn } = measureWork(work, NPM_COMMAND, work.command[0] === 'validate' && STAND_IN);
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
    const [small, large] = measure(
      inputs.map((path) => [BINARY, ...withPaths(command, path)]),
      status,
    );
    const growth = ['seconds', 'memory'].map((key) => `${(large[key] / small[key]).toFixed(1)}×`);
    printRow(name, size.toLocaleString('en'), command[0], cost(large), ...growth);
  }
}
