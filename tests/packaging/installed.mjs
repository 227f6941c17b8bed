// scripts/test-release installs one file of a release, and tells these tests where. The native build is their judge.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BINARY, hasNodeVersion, scratchPath, testdata } from '../oracle/support/tool.mjs';

export const { RIGCHECK_SYSTEM: SYSTEM, RIGCHECK_FOLDER: FOLDER, RIGCHECK_INSTALLED: INSTALLED } = process.env;
assert.ok(INSTALLED, 'run these tests with scripts/test-release');

const runner =
  (program) =>
  (cwd, args, options = {}) => {
    const result = spawnSync(program, args, {
      cwd,
      encoding: 'utf8',
      maxBuffer: Infinity,
      timeout: 600_000,
      ...options,
    });
    assert.ifError(result.error);
    return { status: result.status, stdout: result.stdout, stderr: result.stderr };
  };
export const installed = runner(INSTALLED);
export const native = runner(BINARY);

/** Asserts that both builds end and print alike, and gives what they did. */
export function alike(cwd, args, options) {
  const result = installed(cwd, args, options);
  assert.deepEqual(result, native(cwd, args, options), args.join(' '));
  return result;
}

const CHROOT = process.getuid() === 0 ? ['chroot'] : ['unshare', '--map-root-user', 'chroot'];
export const chroot = (...args) => spawnSync(CHROOT[0], [...CHROOT.slice(1), ...args], { encoding: 'utf8' });
export const NO_CHROOT = chroot('/', 'true').status !== 0 && 'this user may not change the root';

export const NO_GLTF_TRANSFORM = !hasNodeVersion(20, 9) && 'glTF-Transform needs Node.js 20.9';

/** Makes a new folder that holds these files. */
export function folderWith(files = {}) {
  const folder = dirname(scratchPath('.keep'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const [MANNEQUIN, FAULTY, CHAIR] = ['mannequin', 'mannequin-faulty', 'chair'].map((name) =>
  readFileSync(testdata(`${name}.gltf`)),
);

export const assetText = (members) => JSON.stringify({ asset: { version: '2.0' }, ...members });
export const withBuffers = (...uris) => assetText({ buffers: uris.map((uri) => ({ uri, byteLength: 4 })) });

/** This is a Draco point cloud of 23 bytes that declares 2^28 points of three floats. */
export const DRACO_BOMB = assetText({
  extensionsUsed: ['KHR_draco_mesh_compression'],
  extensionsRequired: ['KHR_draco_mesh_compression'],
  buffers: [{ byteLength: 23, uri: 'data:application/octet-stream;base64,RFJBQ08CAwAAAAAAAAAQAQEACQMAAAA=' }],
  bufferViews: [{ buffer: 0, byteLength: 23 }],
  accessors: [{ type: 'VEC3', componentType: 5126, count: 3, min: [0, 0, 0], max: [1, 1, 1] }],
  meshes: [
    {
      primitives: [
        {
          attributes: { POSITION: 0 },
          extensions: { KHR_draco_mesh_compression: { bufferView: 0, attributes: { POSITION: 0 } } },
        },
      ],
    },
  ],
});
