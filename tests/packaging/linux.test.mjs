import assert from 'node:assert/strict';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { CHAIR, chroot, DRACO_BOMB, FOLDER, folderWith, INSTALLED, MANNEQUIN, NO_CHROOT } from './installed.mjs';

test('the program works in a root that holds nothing else, not even /dev or /proc', { skip: NO_CHROOT }, () => {
  const root = folderWith({
    tool: readFileSync(INSTALLED),
    'a.gltf': MANNEQUIN,
    'c.gltf': CHAIR,
    'd.gltf': DRACO_BOMB,
  });
  chmodSync(join(root, 'tool'), 0o755);
  assert.equal(chroot(root, '/tool', 'bake', 'a.gltf', '--sit', 'c.gltf', '-o', 'b.glb').status, 0);
  assert.match(chroot(root, '/tool', 'validate', '.', '--jobs', '2').stdout, /LIMIT_EXCEEDED[^]*1 of 4 files failed/);
  assert.deepEqual(readdirSync(root).sort(), ['a.gltf', 'b.glb', 'c.gltf', 'd.gltf', 'tool']);
});

test('the notices cover the C and C++ libraries that are linked in', () => {
  const notices = readdirSync(join(FOLDER, 'share/doc/gltf-rigcheck/third-party'));
  for (const name of ['libc6', 'libstdc++6', 'libdraco-dev', 'LGPL-2.1', 'Apache-2.0'])
    assert.ok(notices.includes(name), name);
});
