import { readFile } from 'node:fs/promises';
import validator from 'gltf-validator';
import { resourcePath } from './asset-file.mjs';

export async function khronosReport(file) {
  return validator.validateBytes(new Uint8Array(await readFile(file)), {
    maxIssues: 0,
    externalResourceFunction: async (uri) => new Uint8Array(await readFile(resourcePath(file, uri))),
  });
}

/** The findings of a report at the given severity or worse, each as "CODE pointer". */
export function placesOf(report, severity) {
  return report.issues.messages
    .filter((message) => message.severity <= severity)
    .map(({ code, pointer, offset }) => `${code} ${pointer ?? offset}`);
}

export const khronosFindings = async (file, severity) => placesOf(await khronosReport(file), severity);
