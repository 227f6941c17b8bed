// Draws assets with three.js in headless Chromium, so that a pose can be judged by eye.

import { existsSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { launchBrowser } from './support/browser.mjs';

const USAGE = `usage: node tests/oracle/render.mjs FILE... -o OUT.png [options]
One row for each file, one column for each time and view.
  --clip NAME|INDEX  play this clip, in each file that has it (default: the rest pose)
  --time S,...       default: 0
  --views NAME,...   front, quarter, side, back, top (default: front,quarter,side)
  --together         put all the files in one scene, as an avatar and its chair
  --solve            let three-vrm solve VRMC_node_constraint
  --size PIXELS      of each picture (default: 420)
The browser is $CHROMIUM, or else chromium on PATH.`;

// Requests to this origin are answered from the disk; nothing listens on it.
const ORIGIN = 'http://render.localhost';
const urlOf = (path) => ORIGIN + pathToFileURL(resolve(path)).pathname;
const projectUrl = (path) => ORIGIN + new URL(`../../${path}`, import.meta.url).pathname;

const IMPORTS = {
  three: projectUrl('node_modules/three/build/three.module.js'),
  'three/addons/': projectUrl('node_modules/three/examples/jsm/'),
  '@pixiv/three-vrm': projectUrl('node_modules/@pixiv/three-vrm/lib/three-vrm.module.js'),
};

function serve(route) {
  const { origin, pathname } = new URL(route.request().url());
  if (origin !== ORIGIN) return route.abort();
  if (pathname === '/') {
    const body = `<!doctype html><script type="importmap">${JSON.stringify({ imports: IMPORTS })}</script>`;
    return route.fulfill({ contentType: 'text/html', body });
  }
  const path = decodeURIComponent(pathname);
  return route.fulfill(existsSync(path) ? { path } : { status: 404 });
}

/** Returns the bytes of a PNG. The options are those of USAGE. */
export async function render(files, options = {}) {
  const { clip, times = [0], views = ['front', 'quarter', 'side'], together, solve, size = 420 } = options;
  const urls = files.map(urlOf);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.route('**/*', serve);
    await page.goto(`${ORIGIN}/`);
    const dataUrl = await page.evaluate(
      async ([script, job]) => (await import(script)).drawSheet(job),
      [
        projectUrl('tests/oracle/support/render-page.mjs'),
        { rows: together ? [urls] : urls.map((url) => [url]), clip, times, views, solve, size },
      ],
    );
    return Buffer.from(dataUrl.split(',')[1], 'base64');
  } finally {
    await browser.close();
  }
}

async function main() {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      output: { ...text, short: 'o' },
      clip: text,
      time: text,
      views: text,
      size: text,
      together: flag,
      solve: flag,
    },
  });
  if (!values.output || positionals.length === 0) throw new Error(USAGE);
  const png = await render(positionals, {
    ...values,
    times: values.time?.split(',').map(Number),
    views: values.views?.split(','),
    size: values.size && Number(values.size),
  });
  writeFileSync(values.output, png);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await main().catch((error) => {
    console.error(error.message);
    process.exitCode = 2;
  });
}
