// Runs gltf-rigcheck as a user does, and finds the files that tests give it.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
export const BINARY = process.env.RIGCHECK_BINARY ?? join(ROOT, 'build/gltf-rigcheck');
export const SKINNER = process.env.RIGCHECK_SKINNER ?? join(ROOT, 'build/tests/oracle/skinned_vertices');
export const DECODER = process.env.RIGCHECK_DECODER ?? join(ROOT, 'build/tests/oracle/decoded_views');
const SKIPPED = 77; // SKIP_RETURN_CODE in CMakeLists.txt

export const ERROR = 0;
export const WARNING = 1;

export const testdata = (name) => join(ROOT, 'testdata', name);

/** A folder in the shared folder. Without it, the whole test file ends as skipped. */
export function sharedOrSkip(name) {
  const folder = resolve(ROOT, process.env.RIGCHECK_SHARED_DIR ?? '../shared', name);
  if (!existsSync(folder)) {
    console.log(`Skipped: ${folder} is absent`);
    process.exit(SKIPPED);
  }
  return realpathSync(folder);
}

export function hasNodeVersion(major, minor) {
  const [hasMajor, hasMinor] = process.versions.node.split('.').map(Number);
  return hasMajor > major || (hasMajor === major && hasMinor >= minor);
}

/** On an earlier Node.js, the whole test file ends as skipped. */
export function nodeVersionOrSkip(major, minor) {
  if (hasNodeVersion(major, minor)) return;
  console.log(`Skipped: this needs Node.js ${major}.${minor}`);
  process.exit(SKIPPED);
}

/** A path in the shared corpus of real files. */
export const realCorpusOrSkip = (path = '') => join(sharedOrSkip('corpus/real'), path);

const scratch = mkdtempSync(join(realpathSync(tmpdir()), 'rigcheck-oracle-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

/** The paths of all the assets under a folder. */
export const assetsIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.(gltf|glb|vrma?)$/.test(name))
    .sort()
    .map((name) => join(folder, name));

/** A path in a new empty folder, which is removed when the tests end. */
export const scratchPath = (name) => join(mkdtempSync(join(scratch, 'case-')), name);

export function run(...args) {
  const result = spawnSync(BINARY, args, { encoding: 'utf8', maxBuffer: Infinity, timeout: 120_000 });
  assert.ifError(result.error);
  return result;
}

function succeed(...args) {
  const result = run(...args);
  assert.equal(result.status, 0, `gltf-rigcheck ${args.join(' ')}\n${result.stdout}${result.stderr}`);
  return result;
}

/** One report for each asset under the path, in the order of their names. */
export const reportsOf = (path) => JSON.parse(run('validate', '--format', 'json', path).stdout).reports;

/** The exit status, and the errors and warnings. */
export function validate(file) {
  const { status, stdout } = run('validate', '--format', 'json', file);
  const { messages } = JSON.parse(stdout).reports[0].issues;
  return { status, findings: messages.filter(({ severity }) => severity <= WARNING) };
}

/** Bakes to `output` and returns that path. */
export function bake(input, output, ...flags) {
  succeed('bake', input, '-o', output, ...flags);
  return output;
}

/** The report's frame for the rest pose. */
export const restFrame = (file) =>
  JSON.parse(succeed('bake', file, '--rest', '--report', '-').stdout).clips[0].frames[0];
