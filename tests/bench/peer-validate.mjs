// Validates a file, or each file of a folder, with the JavaScript build of the Khronos validator.

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import validator from 'gltf-validator';

const path = process.argv[2];
for (const file of statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : [path]) {
  const report = await validator.validateBytes(readFileSync(file));
  console.log(JSON.stringify(report));
  if (report.issues.numErrors > 0) process.exitCode = 1;
}
