// The recipes are read from the manual, so that what is tested is what people copy.

import { readdirSync, readFileSync } from 'node:fs';
import { load } from 'js-yaml';
import { FAULTY, folderWith, MANNEQUIN } from './installed.mjs';

export const recipeText = (heading) =>
  /```yaml\n([^]*?)```/.exec(readFileSync('docs/ci.md', 'utf8').split(`### ${heading}\n`)[1])[1];
export const recipe = (heading) => load(recipeText(heading));

/** Makes a studio's repository, which has the files of the release, one good asset and one faulty one. */
export const repository = (files = {}) =>
  folderWith({
    ...Object.fromEntries(
      readdirSync('build/dist').map((name) => [`tools/${name}`, readFileSync(`build/dist/${name}`)]),
    ),
    'assets/good.gltf': MANNEQUIN,
    'assets/bad.gltf': FAULTY,
    ...files,
  });
