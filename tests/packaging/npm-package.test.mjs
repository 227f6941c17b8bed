import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { CHAIR, FOLDER, folderWith, installed, native } from './installed.mjs';

const PACKAGE = join(FOLDER, 'node_modules/gltf-rigcheck');
const manifest = JSON.parse(readFileSync(join(PACKAGE, 'package.json')));

test('the package is small, and has no script, no dependency and all its notices', () => {
  assert.ok(statSync(`build/dist/gltf-rigcheck-${manifest.version}.tgz`).size < 3e6);
  assert.deepEqual([manifest.scripts, manifest.dependencies], [undefined, undefined]);
  const notices = readdirSync(join(PACKAGE, 'third-party'));
  for (const name of ['emscripten', 'musl', 'llvm', 'libdraco-dev', 'Apache-2.0'])
    assert.ok(notices.includes(name), name);
});

test('npx runs it', () => {
  const printed = execFileSync('npx', ['--offline', 'gltf-rigcheck', '--version'], { cwd: FOLDER, encoding: 'utf8' });
  assert.equal(printed, native(FOLDER, ['--version']).stdout);
});

test('a file that is too large for its memory is an error that spares the next file', () => {
  const folder = folderWith({ 'a.glb': 'glTF', 'b.gltf': CHAIR });
  truncateSync(join(folder, 'a.glb'), 2 ** 32 + 100);
  const { status, stdout, stderr } = installed(folder, ['validate', '.', '--format', 'json']);
  assert.match(stderr, /^error: cannot check \.\/a\.glb: out of memory; WebAssembly has 4 GiB at most/);
  assert.deepEqual([status, JSON.parse(stdout).reports.map(({ failed }) => failed)], [2, [false]]);
});

test('its types hold a program to the API, with import or require, and with no types of a browser', () => {
  const program = `import { bake, validate, RigcheckError } from 'gltf-rigcheck';
    import { validateBytes } from 'gltf-rigcheck/khronos';
    export async function use(bytes: Uint8Array): Promise<number> {
      const baked = await bake(bytes, { look: { at: [0, 1, 2] }, motion: { name: 'a.bvh', content: '' } });
      // @ts-expect-error: The option is misspelt.
      await validate(baked.bytes, { failon: 'warning' });
      // @ts-expect-error: A code is no number.
      const code: number = new RigcheckError('', '').code;
      return code + (await validateBytes(bytes, { maxIssues: 1 })).issues.numErrors;
    }`;
  for (const name of ['use.mts', 'use.cts']) writeFileSync(join(FOLDER, name), program);
  const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--lib', 'es2022', 'use.mts', 'use.cts'];
  const { status, stdout } = spawnSync(resolve('node_modules/.bin/tsc'), flags, { cwd: FOLDER, encoding: 'utf8' });
  assert.equal(status, 0, stdout);
});
