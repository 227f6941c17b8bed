// Wine gives this machine's files the drive Z:, and any folder that is linked in its dosdevices another drive.

import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { FAULTY, FOLDER, folderWith, INSTALLED, installed, MANNEQUIN, native, withBuffers } from './installed.mjs';

const onDriveZ = (path) => `z:${path.replaceAll('/', '\\')}`;
function mounted(letter, folder) {
  symlinkSync(folder, join(process.env.WINEPREFIX, `dosdevices/${letter}:`));
  return folder;
}
const uris = ({ stdout }) => JSON.parse(stdout).reports.map(({ uri }) => uri);

test('the program needs only what every Windows has', () => {
  const headers = execFileSync('x86_64-w64-mingw32-objdump', ['-p', join(FOLDER, 'gltf-rigcheck.exe')], {
    maxBuffer: Infinity,
  });
  const libraries = [...String(headers).matchAll(/DLL Name: (.*)/g)].map(([, name]) => name.toLowerCase());
  assert.deepEqual(libraries.sort(), ['kernel32.dll', 'msvcrt.dll', 'shell32.dll']);
});

test('backslashes, drive letters and letter case make no difference to a report, a baseline or a shard', () => {
  const folder = folderWith({ 'Art/Héro.gltf': FAULTY, 'Art/b.gltf': FAULTY, 'Art/c.gltf': MANNEQUIN });
  const json = ['--format', 'json'];
  assert.equal(
    installed(folder, ['validate', 'Art\\', ...json]).stdout,
    native(folder, ['validate', 'Art', ...json]).stdout,
  );
  assert.deepEqual(uris(installed(folder, ['validate', '.\\Art\\H*.GLTF', ...json])), ['./Art/Héro.gltf']);

  native(folder, ['validate', 'Art', '--write-baseline', 'known.json']);
  for (const path of ['Art\\Héro.gltf', 'ART\\héro.GLTF', onDriveZ(`${folder}/Art`), `\\\\?\\${onDriveZ(folder)}\\Art`])
    assert.equal(installed(folder, ['validate', path, '--baseline', '.\\known.json']).status, 0, path);
  for (const shard of ['1/2', '2/2']) {
    const names = (run, path) =>
      uris(run(folder, ['validate', path, '--shard', shard, ...json])).map((uri) => uri.split('/').at(-1));
    assert.deepEqual(names(installed, onDriveZ(`${folder}/Art`)), names(native, 'Art'));
  }
});

test('--root holds however it is spelt, and no URI names a drive or a device', () => {
  const folder = folderWith({
    'in/good.gltf': withBuffers('a.bin'),
    'in/a.bin': '1234',
    'inner/a.bin': '1234',
  });
  const bad = ['..\\inner\\a.bin', '../inner/a.bin', `Z%3A${folder}/in/a.bin`, 'NUL', 'CON', 'COM1'];
  const input = withBuffers(...bad);
  for (const root of ['in', 'IN\\', onDriveZ(`${folder}/in`)]) {
    assert.equal(installed(folder, ['validate', 'in\\good.gltf', '--root', root]).status, 0, root);
  }
  const { stdout } = installed(join(folder, 'in'), ['validate', '-', '--root', '.', '--format', 'jsonl'], { input });
  assert.equal(JSON.parse(stdout).issues.messages.filter(({ code }) => code === 'IO_ERROR').length, bad.length);
});

test('a file on another drive is embedded, and is never linked by a URI that leads nowhere', () => {
  const folder = mounted('p', folderWith({ 'a.gltf': withBuffers('a.bin'), 'a.bin': '1234' }));
  const other = mounted('q', folderWith());
  const refusal = installed(folder, ['fix', 'p:\\a.gltf', '-o', 'q:\\a.gltf']);
  assert.match(refusal.stderr, /no URI leads to another drive/);
  assert.equal(installed(folder, ['fix', 'p:\\a.gltf', '-o', 'q:\\a.glb']).status, 0);
  assert.deepEqual(readdirSync(other), ['a.glb']);
  assert.equal(native(other, ['validate', 'a.glb']).status, 0);
});

test('a path may be longer than 260 characters, and an output may be NUL', () => {
  const deep = Array(6).fill('x'.repeat(50)).join('/');
  const folder = folderWith({ [`${deep}/a.gltf`]: MANNEQUIN });
  assert.equal(installed(folder, ['bake', `${deep}/a.gltf`, '-o', `${deep}/b.glb`, '--report', 'NUL']).status, 0);
  assert.equal(uris(installed(folder, ['validate', '.', '--format', 'json'])).length, 2);
  assert.equal(readdirSync(folder).length, 1);
});

test('a run that is killed leaves the old file, and no other', async () => {
  const folder = folderWith({ 'a.gltf': MANNEQUIN, 'r.json': 'old' });
  const child = spawn(INSTALLED, ['bake', 'a.gltf', '--all-nodes', '--fps', '500000', '--report', 'r.json'], {
    cwd: folder,
  });
  const waitFor = async (count) => {
    for (let tries = 0; tries < 2000 && readdirSync(folder).length !== count; ++tries) await setTimeout(10);
    assert.equal(readdirSync(folder).length, count);
  };
  await waitFor(3);
  child.kill('SIGKILL');
  await once(child, 'exit');
  await waitFor(2);
  assert.equal(readFileSync(join(folder, 'r.json'), 'utf8'), 'old');
});

test('a console gets text that is not ASCII, and colour unless NO_COLOR is set', () => {
  const cwd = folderWith({ 'Größe.gltf': FAULTY });
  const onConsole = (setting) =>
    spawnSync('script', ['-qc', `${setting} ${INSTALLED} validate . --only 'SEAT_*'`, '/dev/null'], {
      cwd,
      encoding: 'utf8',
      env: { ...process.env, TERM: 'xterm', NO_COLOR: '' },
    }).stdout;
  assert.match(onConsole(''), /Größe\.gltf/);
  assert.match(onConsole(''), /\[[\d;]*33[\d;]*mwarning/);
  assert.match(onConsole('NO_COLOR=1'), /(?<!m)warning\[SEAT/);
});
