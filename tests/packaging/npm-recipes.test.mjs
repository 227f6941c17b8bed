import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith } from './installed.mjs';
import { recipeText, repository } from './recipes.mjs';

test('the recipe for pre-commit lets a good asset in, and stops a faulty one', () => {
  const cwd = repository({ '.pre-commit-config.yaml': recipeText('pre-commit') });
  const caches = folderWith();
  const env = {
    ...process.env,
    PRE_COMMIT_HOME: caches,
    npm_config_cache: join(caches, 'npm'),
    npm_config_offline: true,
  };
  const run = (program, ...args) => spawnSync(program, args, { cwd, env, encoding: 'utf8' });
  run('git', 'init');
  run('git', 'add', '.pre-commit-config.yaml', 'assets/good.gltf');
  assert.match(run('pre-commit', 'run').stdout, /gltf-rigcheck\.+Passed/);
  run('git', 'add', 'assets/bad.gltf');
  assert.match(run('pre-commit', 'run').stdout, /gltf-rigcheck\.+Failed[^]*CONSTRAINT_CYCLE/);
});
