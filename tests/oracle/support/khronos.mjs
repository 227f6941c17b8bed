import { readFile } from 'node:fs/promises';
import validator from 'gltf-validator';
import { resourcePath } from './asset-file.mjs';

/** What the Khronos validator finds at the given severity or worse, each as "CODE pointer". */
export async function khronosFindings(file, severity) {
  const report = await validator.validateBytes(new Uint8Array(await readFile(file)), {
    maxIssues: 0,
    externalResourceFunction: async (uri) => new Uint8Array(await readFile(resourcePath(file, uri))),
  });
  return report.issues.messages
    .filter((message) => message.severity <= severity)
    .map(({ code, pointer, offset }) => `${code} ${pointer ?? offset}`);
}
