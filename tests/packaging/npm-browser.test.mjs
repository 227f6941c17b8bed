import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { buildSync } from 'esbuild';
import { launchBrowser } from '../oracle/support/browser.mjs';
import { transform, TRANSFORMS } from '../oracle/support/optimisers.mjs';
import { testdata } from '../oracle/support/tool.mjs';
import { DRACO_BOMB, FAULTY, FOLDER, folderWith, native } from './installed.mjs';

test('the functions work in Chromium, through a bundler, on a page and in a worker', async (context) => {
  const folder = folderWith({ 'f.gltf': FAULTY, 'bomb.gltf': DRACO_BOMB, 'index.html': '<!doctype html>' });
  await transform(testdata('mannequin.gltf'), join(folder, 'draco.glb'), ...TRANSFORMS.draco());
  const contents = `
    import { bake, diff, fix, inspect, validate } from 'gltf-rigcheck';
    import { validateBytes } from 'gltf-rigcheck/khronos';
    const file = async (name) => ({ name, content: await (await fetch(name)).arrayBuffer() });
    export async function run() {
      const [bomb, faulty, draco] = await Promise.all(['bomb.gltf', 'f.gltf', 'draco.glb'].map(file));
      return {
        reports: [await validate(bomb), await validate(faulty), await validate(draco)],
        overview: await inspect(draco),
        isMended: (await fix(faulty, { unsafe: true })).changes.length > 0,
        isIntact: (await diff(draco, (await bake(draco)).bytes)).intact,
        errors: (await validateBytes(new Uint8Array(faulty.content))).issues.numErrors,
      };
    }
    if (!globalThis.document) run().then(postMessage, (error) => postMessage(String(error)));`;
  buildSync({ stdin: { contents, resolveDir: FOLDER }, bundle: true, format: 'esm', outfile: join(folder, 'app.js') });

  const browser = await launchBrowser();
  context.after(() => browser.close());
  const page = await browser.newPage();
  // Every request is answered from the disk, so none leaves the browser.
  await page.context().route('**', (route) => {
    const { pathname } = new URL(route.request().url());
    const from = pathname.endsWith('.wasm') ? join(FOLDER, 'node_modules/gltf-rigcheck/dist') : folder;
    const contentType = { html: 'text/html', js: 'text/javascript' }[pathname.split('.').at(-1)];
    return route.fulfill({ body: readFileSync(join(from, pathname)), contentType });
  });
  await page.goto('http://rigcheck.invalid/index.html');

  const printed = (...args) => JSON.parse(native(folder, [...args, '--format', 'json']).stdout);
  const { reports } = printed('validate', 'bomb.gltf', 'f.gltf', 'draco.glb');
  const overview = printed('inspect', 'draco.glb');
  const expected = { reports, overview, isMended: true, isIntact: true, errors: reports[1].issues.numErrors };
  assert.deepEqual(await page.evaluate(async () => (await import('/app.js')).run()), expected);
  const inWorker = () =>
    new Promise((resolve) => (new Worker('app.js', { type: 'module' }).onmessage = ({ data }) => resolve(data)));
  assert.deepEqual(await page.evaluate(inWorker), expected);
});
