// The real gltf-validator is the judge of its stand-in.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import theirs from 'gltf-validator';
import {
  assetText,
  CHAIR,
  FAULTY,
  FOLDER,
  folderWith,
  MANNEQUIN,
  native,
  NO_GLTF_TRANSFORM,
  withBuffers,
} from './installed.mjs';

const ours = createRequire(join(FOLDER, 'a.js'))('gltf-rigcheck/khronos');

/** Gives all that a client can rely on. The wording is each validator's own. */
async function outcome(call) {
  try {
    const { issues, ...report } = await call();
    const { messages, ...counts } = issues;
    const places = messages.map(({ message, ...rest }) => JSON.stringify({ ...rest, message: typeof message }));
    return { uri: report.uri, isDated: 'validatedAt' in report, counts, places: places.sort() };
  } catch (thrown) {
    return { rejectsWith: typeof thrown };
  }
}

const UNTIDY = assetText({ scene: 0, scenes: [{ nodes: [0] }], nodes: [{ mesh: 3, odd: 1 }], samplers: [{}] });

test('each option has the same effect', async () => {
  for (const options of [
    undefined,
    null,
    { uri: 'Größe\\a b%20[🦊]%.gltf', writeTimestamp: false, ignoredIssues: null },
    { ignoredIssues: ['UNUSED_OBJECT', 'NO_SUCH_CODE'] },
    { onlyIssues: ['UNEXPECTED_PROPERTY'], severityOverrides: { UNEXPECTED_PROPERTY: 3 } },
    { maxIssues: 0 },
    { onlyIssues: ['A'], ignoredIssues: ['B'] },
    { maxIssues: -1 },
    { severityOverrides: { A: 7 } },
    { externalResourceFunction: 3 },
    3,
  ]) {
    const [a, b] = [ours, theirs].map((each) => outcome(() => each.validateString(UNTIDY, options)));
    assert.deepEqual(await a, await b, JSON.stringify(options));
  }
  const { issues } = await ours.validateString(UNTIDY, { maxIssues: 1 });
  assert.deepEqual([issues.messages.length, issues.numErrors, issues.numWarnings, issues.truncated], [1, 1, 0, true]);
});

test('the same bytes are refused, and `format` overrules the first byte', async () => {
  for (const [data, format] of [
    [UNTIDY],
    [''],
    ['[]'],
    ['\0\0\0'],
    [UNTIDY, 'glb'],
    [UNTIDY, 'other'],
    ['x', 'GLTF'],
  ]) {
    const [a, b] = [ours, theirs].map((each) => outcome(() => each.validateBytes(Buffer.from(data), { format })));
    assert.deepEqual(await a, await b, `${data} as ${format}`);
  }
  assert.deepEqual(await outcome(() => ours.validateBytes(UNTIDY)), { rejectsWith: 'string' });
});

test('resources are asked for by their URIs as written', async () => {
  const asset = withBuffers('a%20b.bin', 'https://example.com/c.bin', 'short.bin', 'absent.bin');
  const [a, b] = [ours, theirs].map(async (each) => {
    const asked = [];
    const externalResourceFunction = async (uri) => {
      asked.push(uri);
      return uri === 'absent.bin' ? Promise.reject('gone') : new Uint8Array(uri === 'short.bin' ? 2 : 4);
    };
    const ignoredIssues = ['UNUSED_OBJECT'];
    return [
      await outcome(() => each.validateString(asset, { externalResourceFunction, ignoredIssues })),
      await outcome(() => each.validateString(asset, { ignoredIssues })),
      await outcome(() => each.validateString(asset, { externalResourceFunction: async () => 'text' })),
      asked,
    ];
  });
  assert.deepEqual(await a, await b);
});

test('a resource that is a Git LFS pointer is named as one', async () => {
  const externalResourceFunction = async () => Buffer.from('version https://git-lfs.github.com/spec/v1\n');
  const { issues } = await ours.validateString(withBuffers('a.bin'), { externalResourceFunction });
  assert.match(issues.messages.find(({ code }) => code === 'IO_ERROR').message, /Git LFS pointer/);
});

test('a message has four members in their order, and the rest of a report is alike', async () => {
  const keysOf = async (data) => Object.keys((await ours.validateBytes(Buffer.from(data))).issues.messages[0]);
  assert.deepEqual(await keysOf(FAULTY), ['code', 'message', 'severity', 'pointer']);
  assert.deepEqual(await keysOf('glTF'), ['code', 'message', 'severity', 'offset']);
  const [a, b] = await Promise.all([ours, theirs].map((each) => each.validateBytes(MANNEQUIN, { uri: 'a' })));
  assert.deepEqual([Object.keys(a), a.mimeType, a.info], [Object.keys(b), b.mimeType, b.info]);
  assert.equal(`gltf-rigcheck ${ours.version()}\n`, native(FOLDER, ['--version']).stdout);
  assert.deepEqual(
    theirs.supportedExtensions().filter((name) => !ours.supportedExtensions().includes(name)),
    [],
  );
});

test("glTF-Transform's validate command works with the stand-in", { skip: NO_GLTF_TRANSFORM }, () => {
  // The command is copied, so that it looks for its packages here. They are laid out as an override leaves them.
  const cwd = folderWith({ 'f.gltf': FAULTY, 'c.gltf': CHAIR, 'b.gltf': withBuffers('a%20b.bin'), 'a b.bin': '12' });
  const modules = join(cwd, 'node_modules');
  cpSync('node_modules/@gltf-transform', join(modules, '@gltf-transform'), { recursive: true });
  mkdirSync(join(modules, 'gltf-validator'));
  cpSync(join(FOLDER, 'node_modules/gltf-rigcheck'), join(modules, 'gltf-validator'), { recursive: true });
  for (const name of readdirSync('node_modules')) {
    if (!['@gltf-transform', 'gltf-validator'].includes(name))
      symlinkSync(resolve('node_modules', name), join(modules, name));
  }
  const command = join(modules, '@gltf-transform/cli/bin/cli.js');
  const run = (...args) => spawnSync(process.execPath, [command, 'validate', ...args], { cwd, encoding: 'utf8' });

  assert.equal(run('c.gltf').status, 0);
  const faulty = run('f.gltf', '--format', 'csv');
  assert.equal(faulty.status, 1);
  assert.match(faulty.stdout, /^code,message,severity,pointer\n[^]*^CONSTRAINT_CYCLE,.*,0,\/nodes\/\d+\S*$/m);
  assert.doesNotMatch(run('f.gltf', '--ignore', 'CONSTRAINT_CYCLE').stdout, /CONSTRAINT_CYCLE/);
  assert.match(run('b.gltf').stdout, /BUFFER_BYTE_LENGTH_MISMATCH/);
});
