// Writes gltf-rigcheck.html. It is run from the top of the checkout, with the module, a folder of the demo's files, a
// folder of the licences of what the page holds, and the output.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { Instance, textOf } from '../npm/src/module/instance.js';

const HERE = 'packaging/page';
const BASIS = 'node_modules/three/examples/jsm/libs/basis/basis_transcoder';
const DEMO_FILES = ['demo-character.vrm', 'demo-walk.vrma', 'demo-chair.glb'];
/** The worker comes from a Blob and compiles WebAssembly. The transcoder of KTX2 images makes functions from text. */
const MORE_POLICY = "'unsafe-eval' 'wasm-unsafe-eval'; worker-src blob:";

const [modulePath, demo, licences, output] = process.argv.slice(2);
if (!modulePath || !demo || !licences || !output) throw new Error('usage: assemble MODULE DEMO LICENCES OUTPUT');

function bundle(entry: string, constants: Record<string, unknown> = {}): string {
  const { outputFiles } = buildSync({
    entryPoints: [join(HERE, entry)],
    bundle: true,
    minify: true,
    write: false,
    target: 'es2022',
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    tsconfig: join(HERE, 'tsconfig.json'),
  });
  return outputFiles.map(({ text }) => text).join('');
}

const packed = (name: string, path: string): string =>
  `<script type="text/plain" data-file="${name}">${gzipSync(readFileSync(path), { level: 9 }).toString('base64')}</script>`;

const description = textOf(
  new Instance(new WebAssembly.Module(readFileSync(modulePath))).run('describe', []).results[0],
);
const { version, engines } = JSON.parse(description) as { version: string; engines: unknown };
const script = bundle('app/main.ts', {
  VERSION: version,
  ENGINES: engines,
  DEMO_FILES,
  WORKER_SCRIPT: [readFileSync(`${BASIS}.js`, 'utf8'), bundle('app/core/worker.ts')].join('\n'),
});
const start = readFileSync(join(HERE, 'start.html'), 'utf8')
  .replace('@more_policy@', MORE_POLICY)
  .replace('@style@', () => bundle('app/app.css'));
const notices = ['LICENSE', ...readdirSync(licences).map((name) => join(licences, name))]
  .map((path) => `== ${basename(path)}\n\n${readFileSync(path, 'utf8')}`)
  .join('\n\n')
  .replaceAll('&', '&amp;')
  .replaceAll('<', '&lt;');

writeFileSync(
  output,
  [
    start,
    packed('core', modulePath),
    packed('basis', `${BASIS}.wasm`),
    ...DEMO_FILES.map((name) => packed(name, join(demo, name))),
    `<template id="licences">${notices}</template>`,
    `<script>${script}</script>`,
    '</body>\n</html>\n',
  ].join('\n'),
);
