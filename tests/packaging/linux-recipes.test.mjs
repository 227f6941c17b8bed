import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { chroot, folderWith, NO_CHROOT } from './installed.mjs';
import { recipe, repository } from './recipes.mjs';

test('the recipe for GitHub annotates the faulty asset, and fails', () => {
  const cwd = repository();
  const RUNNER_TEMP = folderWith({ path: '' });
  const GITHUB_PATH = join(RUNNER_TEMP, 'path');
  const steps = recipe('GitHub Actions').jobs.assets.steps.filter(({ run }) => run);
  const results = steps.map(({ run }) => {
    const PATH = `${readFileSync(GITHUB_PATH, 'utf8').replaceAll('\n', ':')}/usr/bin:/bin`;
    const env = { PATH, RUNNER_TEMP, GITHUB_PATH, GITHUB_WORKSPACE: cwd };
    return spawnSync('bash', ['-ec', run], { cwd, env, encoding: 'utf8' });
  });
  assert.deepEqual(
    results.map(({ status }) => status),
    [0, 0, 1],
  );
  assert.match(results[2].stdout, /^::error file=assets\/bad\.gltf,.*CONSTRAINT_CYCLE/m);
});

test('the recipe for GitLab checks each asset once, where there is only BusyBox', { skip: NO_CHROOT }, () => {
  const root = repository();
  const { parallel, script, artifacts } = recipe('GitLab CI').assets;
  mkdirSync(join(root, 'usr/local'), { recursive: true });
  cpSync(execFileSync('which', ['busybox'], { encoding: 'utf8' }).trim(), join(root, 'bin/busybox'));
  for (const name of ['sh', 'tar']) symlinkSync('busybox', join(root, 'bin', name));

  let reports = '';
  const statuses = Array.from({ length: parallel }, (_, index) => {
    const settings = `PATH=/usr/local/bin:/bin CI_NODE_INDEX=${index + 1} CI_NODE_TOTAL=${parallel}`;
    const { status } = chroot(root, '/bin/sh', '-ec', [settings, ...script].join('\n'));
    reports += readFileSync(join(root, artifacts.reports.junit), 'utf8');
    return status;
  });
  assert.deepEqual(statuses.sort(), [0, 0, 0, 1]);
  assert.deepEqual(reports.match(/(?<=<testcase[^>]* name=")[^"]*/g).sort(), ['assets/bad.gltf', 'assets/good.gltf']);
});
