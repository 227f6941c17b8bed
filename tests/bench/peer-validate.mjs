// Validates a file, or each file of a folder, with the JavaScript build of the Khronos validator.
// A second argument names a module to use in its place.

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

const [path, module = 'gltf-validator'] = process.argv.slice(2);
const { default: validator } = await import(module);
for (const file of statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : [path]) {
  const report = await validator.validateBytes(readFileSync(file));
  console.log(JSON.stringify(report));
  if (report.issues.numErrors > 0) process.exitCode = 1;
}
