// Lays the npm package out in a folder. It is run from the top of the checkout, with the module and that folder.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, buildSync } from 'esbuild';
import { Instance, textOf } from './src/module/instance.js';

const HERE = 'packaging/npm';
const [modulePath, folder] = process.argv.slice(2);
if (!modulePath || !folder) throw new Error('usage: assemble MODULE FOLDER');
const dist = join(folder, 'dist');
mkdirSync(dist, { recursive: true });
copyFileSync(modulePath, join(dist, 'gltf-rigcheck.wasm'));
copyFileSync(join(HERE, 'README.md'), join(folder, 'README.md'));

const module = new WebAssembly.Module(readFileSync(modulePath));
// The linker lets any symbol stay undefined, since it cannot tell which ones the host defines.
const undefinedSymbols = WebAssembly.Module.imports(module)
  .filter(({ module: space, name }) => space === 'env' && name !== 'memory')
  .map(({ name }) => name);
if (undefinedSymbols.length > 0) throw new Error(`nothing defines ${undefinedSymbols.join(', ')}`);

const description = textOf(new Instance(module).run('describe', []).results[0]);
const { version } = JSON.parse(description) as { version: string };
const manifest = JSON.parse(readFileSync(join(HERE, 'package.json'), 'utf8')) as { name: string };
writeFileSync(join(folder, 'package.json'), `${JSON.stringify({ ...manifest, version }, null, 2)}\n`);

const libraries = { index: `${HERE}/src/index.ts`, khronos: `${HERE}/src/khronos.ts` };
const bundle = (runtime: string, options: BuildOptions): unknown =>
  buildSync({
    bundle: true,
    outdir: dist,
    target: 'es2022',
    define: { BUILT_WITH: description },
    tsconfigRaw: { compilerOptions: { baseUrl: HERE, paths: { '#runtime': [`./src/module/runtime-${runtime}.ts`] } } },
    ...options,
  });
// Node.js gets CommonJS, which both `require` and `import` can load.
bundle('node', {
  entryPoints: { ...libraries, cli: `${HERE}/src/cli/main.ts` },
  platform: 'node',
  outExtension: { '.js': '.cjs' },
});
bundle('browser', { entryPoints: libraries, format: 'esm', outExtension: { '.js': '.mjs' } });
execFileSync('npx', ['tsc', '--project', `${HERE}/tsconfig.types.json`, '--outDir', join(dist, 'types')], {
  stdio: 'inherit',
});
