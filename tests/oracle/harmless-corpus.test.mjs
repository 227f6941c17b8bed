// A plain bake adds no error and no core warning, to any file of the corpus, sound or not.

import assert from 'node:assert/strict';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { test } from 'node:test';
import { isGlb } from './support/asset-file.mjs';
import { WARNING, assetsIn, reportsOf, run, scratchPath, sharedOrSkip } from './support/tool.mjs';

const SHARED = sharedOrSkip('.');
const FOLDERS = ['corpus', 'field'].map(sharedOrSkip);

const placeOf = ({ code, pointer }) => `${code} ${pointer}`;
const faultsOf = ({ issues }) => issues.messages.filter(({ severity }) => severity <= WARNING);

/**
 * What cannot be helped when text becomes a GLB: the fault of a broken buffer or image takes another form, and only
 * the first buffer can be binary, which the bake has to say.
 */
function comesWithTheContainer({ code, pointer }, before, said) {
  const resource = pointer?.match(/^\/(buffers|images)\/\d+(?=\/|$)/)?.[0];
  const wasFaulty = resource && before.some((fault) => `${fault.pointer}/`.startsWith(`${resource}/`));
  return wasFaulty || (code === 'DATA_URI_GLB' && pointer !== '/buffers/0/uri' && said.includes('further buffer'));
}

for (const folder of FOLDERS) {
  test(relative(SHARED, folder), () => {
    const inputs = assetsIn(folder);
    const reports = new Map(reportsOf(folder).map((report) => [report.uri, report]));
    const gained = [];
    let bakes = 0;
    for (const input of inputs) {
      const before = faultsOf(reports.get(input));
      const known = new Set(before.map(placeOf));
      for (const suffix of ['gltf', 'glb']) {
        const output = scratchPath(`baked.${suffix}`);
        const { status, stderr } = run('bake', input, '-o', output, '--root', SHARED);
        assert.equal(existsSync(output), status === 0, `${input}\n${stderr}`);
        assert.ok(status === 0 || before.length > 0 || /has no data/.test(stderr), `${input}\n${stderr}`);
        if (status !== 0) continue;
        bakes += 1;
        const becomesGlb = suffix === 'glb' && !isGlb(readFileSync(input));
        for (const fault of faultsOf(reportsOf(output)[0])) {
          if (known.has(placeOf(fault)) || (becomesGlb && comesWithTheContainer(fault, before, stderr))) continue;
          gained.push(`${relative(folder, input)} as ${suffix}: ${fault.code} ${fault.pointer}`);
        }
        rmSync(dirname(output), { recursive: true });
      }
    }
    assert.deepEqual(gained, []);
    assert.ok(bakes > inputs.length, `only ${bakes} bakes of ${inputs.length} assets`);
    console.log(`${bakes} bakes of ${inputs.length} assets`);
  });
}
