// These hold on every system, and are about all that platform/ does for the command line.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { closeSync, lstatSync, openSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { testdata } from '../oracle/support/tool.mjs';
import {
  alike,
  CHAIR,
  DRACO_BOMB,
  FAULTY,
  folderWith,
  INSTALLED,
  installed,
  MANNEQUIN,
  native,
  NO_GLTF_TRANSFORM,
  SYSTEM,
  withBuffers,
} from './installed.mjs';

const library = () =>
  folderWith({
    'Größe/人形 🦊.gltf': MANNEQUIN,
    'Größe/faulty.gltf': FAULTY,
    'Größe/deep/é.gltf': withBuffers('../d%C3%A4ta.bin', '../../outside.bin'),
    'Größe/däta.bin': '1234',
    'outside.bin': '1234',
    'chair.gltf': CHAIR,
  });

test('every command and format prints what the native build does', () => {
  const folder = library();
  for (const format of ['text', 'json', 'jsonl', 'sarif', 'junit', 'github'])
    assert.equal(alike(folder, ['validate', '.', '-v', '--format', format]).status, 1);
  for (const args of [
    ['--version'],
    ['validate', '--help'],
    ['validate', '--colour'],
    ['validate', 'Größe', '--color', 'always', '--jobs', '3', '--target', 'three,godot'],
    ['explain', 'CONSTRAINT_*'],
    ['inspect', 'Größe/人形 🦊.gltf'],
    ['fix', 'Größe', '--unsafe', '--dry-run'],
    ['diff', 'Größe/人形 🦊.gltf', 'Größe/faulty.gltf'],
    ['bake', 'Größe/faulty.gltf'],
    ['bake', 'chair.gltf', '--rest'],
  ])
    alike(folder, args);
});

test('what cannot be read or written is refused in the same words', () => {
  const folder = library();
  for (const args of [
    ['validate', 'absent.glb', 'absent/absent.glb'],
    ['inspect', 'Größe'],
    ['validate', 'chair.gltf', '-o', 'absent/report.txt'],
    ['validate', 'chair.gltf', '-o', 'Größe'],
    ['validate', 'chair.gltf', '-o', './chair.gltf'],
    ['validate', '*.vrm'],
  ])
    assert.equal(alike(folder, args).status, 2, args.join(' '));
});

test('wildcards are expanded', () => {
  const { stdout } = alike(library(), ['validate', '--format', 'json', '**/?.gltf', 'Gr*/*🦊*']);
  assert.deepEqual(
    JSON.parse(stdout).reports.map(({ uri }) => uri),
    ['Größe/deep/é.gltf', 'Größe/人形 🦊.gltf'],
  );
});

test('--root keeps an asset from files outside it', () => {
  const folder = library();
  assert.equal(alike(folder, ['validate', 'Größe/deep', '--root', '.']).status, 0);
  assert.match(alike(folder, ['validate', 'Größe/deep', '--root', 'Größe']).stdout, /outside.bin": it lies outside/);
});

test('a URI means what it does on Linux', () => {
  const uris = ['skins/red.bin', 'Skins/RED.bin', 'Skins\\Red.bin', 'Skins/Red.bin.', 'Skins/Red.bin%3Ax', 'Skins'];
  const folder = folderWith({ 'a.gltf': withBuffers('Skins/Red.bin', ...uris), 'Skins/Red.bin': '1234' });
  const { stdout } = alike(folder, ['validate', 'a.gltf', '--only', 'IO_ERROR', '--format', 'jsonl']);
  assert.equal(JSON.parse(stdout).issues.numErrors, uris.length);
});

test('the standard streams pass every byte as it is', () => {
  const folder = library();
  native(folder, ['bake', 'Größe/人形 🦊.gltf', '-o', 'a.glb']);
  const input = readFileSync(join(folder, 'a.glb'));
  assert.ok(input.includes(0x1a) && input.includes('\n') && input.includes('\r'), 'text mode would leave these alone');
  assert.equal(installed(folder, ['fix', '-', '-o', 'b.glb'], { input }).status, 0);
  assert.deepEqual(readFileSync(join(folder, 'b.glb')), input);
  assert.doesNotMatch(alike(folder, ['validate', '-', '-v'], { input }).stdout, /\r/);
  alike(folder, ['validate', '--files-from', '-'], { input: Buffer.from('\ufeffGröße/deep/é.gltf\r\n', 'utf16le') });

  writeFileSync(join(folder, 'log'), 'before\n');
  const log = openSync(join(folder, 'log'), 'a');
  installed(folder, ['--version'], { stdio: ['ignore', log, 'ignore'] });
  closeSync(log);
  assert.match(readFileSync(join(folder, 'log'), 'utf8'), /^before\ngltf-rigcheck [\d.]+\n$/);
});

test('the end of a pipe ends the input', () => {
  const piped = ['-c', 'cat "$1" | "$0" validate -', INSTALLED, testdata('chair.gltf')];
  assert.match(spawnSync('sh', piped, { encoding: 'utf8', timeout: 60_000 }).stdout, /1 file passed/);
});

test('a reader that goes away is an error and no crash', () => {
  const script = '{ "$0" bake "$1" --all-nodes --fps 600 --report -; echo "status $?" >&2; } | head -c 1';
  const { stderr } = spawnSync('sh', ['-c', script, INSTALLED, testdata('mannequin.gltf')], { encoding: 'utf8' });
  assert.match(stderr, /^error: cannot write to standard output: .*\nstatus 2\n$/);
});

test('an output replaces its file whole or not at all, and leaves nothing beside it', () => {
  const folder = folderWith({ 'a.gltf': MANNEQUIN, 'out.glb': 'old' });
  const contents = () => readdirSync(folder, { recursive: true }).sort();
  assert.equal(installed(folder, ['bake', 'a.gltf', '-o', 'out.glb', '--report', 'absent/r.json']).status, 2);
  assert.equal(readFileSync(join(folder, 'out.glb'), 'utf8'), 'old');
  assert.deepEqual(contents(), ['a.gltf', 'out.glb']);

  assert.equal(installed(folder, ['bake', 'a.gltf', '-o', 'out.glb']).status, 0);
  assert.equal(installed(folder, ['bake', 'out.glb', '--strip', '--in-place']).status, 0);
  assert.equal(installed(folder, ['fix', 'out.glb', '-o', 'neü/deep/']).status, 0);
  assert.deepEqual(contents(), ['a.gltf', 'neü', 'neü/deep', 'neü/deep/out.glb', 'out.glb']);
  native(folder, ['bake', 'a.gltf', '--strip', '-o', 'native.glb']);
  assert.equal(native(folder, ['diff', 'native.glb', 'neü/deep/out.glb']).status, 0);
});

test('links are followed for an output and for --root', { skip: SYSTEM === 'windows' && 'Wine hides links' }, () => {
  const folder = folderWith({ 'in/a.gltf': withBuffers('link.bin'), 'secret.bin': '1234', 'real.txt': '' });
  symlinkSync('../secret.bin', join(folder, 'in/link.bin'));
  symlinkSync('real.txt', join(folder, 'report.txt'));
  symlinkSync('..', join(folder, 'in/loop'));
  installed(folder, ['validate', 'in', '--root', 'in', '-o', 'report.txt']);
  assert.ok(lstatSync(join(folder, 'report.txt')).isSymbolicLink());
  assert.match(readFileSync(join(folder, 'real.txt'), 'utf8'), /it lies outside the root folder[^]*\n1 file failed/);
});

test('baselines and shards are those of the native build', () => {
  const folder = library();
  installed(folder, ['validate', 'Größe', '--write-baseline', 'theirs.json']);
  native(folder, ['validate', 'Größe', '--write-baseline', 'ours.json']);
  assert.deepEqual(readFileSync(join(folder, 'theirs.json')), readFileSync(join(folder, 'ours.json')));
  assert.equal(alike(join(folder, 'Größe'), ['validate', '.', '--baseline', '../ours.json']).status, 0);
  for (const shard of ['1/3', '2/3', '3/3']) alike(folder, ['validate', '.', '--format', 'jsonl', '--shard', shard]);
});

test('a configuration and its schemas are found', () => {
  const folder = folderWith({
    'rigcheck.toml': '[schema]\nSTUDIO_fur = "s/fur.json"\n[[override]]\npaths = ["b/**"]\nfail-on = "never"\n',
    's/fur.json': '{"properties": {"length": {"$ref": "../t/length.json"}}}',
    't/length.json': '{"type": "number"}',
    ...Object.fromEntries(
      ['a', 'b'].map((name) => [
        `${name}/fur.gltf`,
        '{"asset": {"version": "2.0"}, "extensionsUsed": ["STUDIO_fur"], "extensions": {"STUDIO_fur": {"length": ""}}}',
      ]),
    ),
  });
  const { stdout } = alike(folder, ['validate', 'a', 'b', '--format', 'json']);
  assert.deepEqual(
    JSON.parse(stdout).reports.map(({ failed }) => failed),
    [true, false],
  );
});

test('compressed data is decoded, and a Draco bomb harms no other file', { skip: NO_GLTF_TRANSFORM }, async () => {
  const { gltfpack, transform, TRANSFORMS } = await import('../oracle/support/optimisers.mjs');
  const folder = folderWith({ 'a-bomb.gltf': DRACO_BOMB });
  await transform(testdata('mannequin.gltf'), join(folder, 'draco.glb'), ...TRANSFORMS.draco());
  gltfpack(testdata('mannequin.gltf'), join(folder, 'meshopt.glb'), '-cz');
  const { reports, summary } = JSON.parse(alike(folder, ['validate', '.', '--format', 'json']).stdout);
  assert.equal(reports[0].issues.messages[0].code, 'LIMIT_EXCEEDED');
  assert.deepEqual(
    reports.slice(1).map(({ failed, unchecked }) => [failed, unchecked]),
    [
      [false, []],
      [false, []],
    ],
  );
  assert.equal(summary.unreadable, 0);
});
