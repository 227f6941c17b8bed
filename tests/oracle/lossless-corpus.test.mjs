import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { test } from 'node:test';
import { testLosslessBakes } from './support/lossless.mjs';
import { assetsIn, realCorpusOrSkip, run, scratchPath } from './support/tool.mjs';

const CORPUS = realCorpusOrSkip();
// Their constraints cannot be read, so they have no defined pose.
const REFUSED = ['constraints/cubes-late-draft/cubes.gltf', 'constraints/cubes-upper-case/cubes.gltf'];

const assets = assetsIn(CORPUS).map((file) => relative(CORPUS, file));
assert.ok(assets.length > REFUSED.length);

for (const name of assets.filter((asset) => !REFUSED.includes(asset))) {
  testLosslessBakes(name, join(CORPUS, name));
}

for (const name of REFUSED) {
  test(`${name} is refused, and no file is left`, () => {
    const output = scratchPath('baked.glb');
    assert.equal(run('bake', join(CORPUS, name), '-o', output).status, 1);
    assert.deepEqual(readdirSync(dirname(output)), []);
  });
}
