// Runs real optimisers, whose output `diff` has to judge.

import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Logger, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import draco3d from 'draco3dgltf';
import { MeshoptDecoder, MeshoptEncoder } from 'meshoptimizer';
import { nodeVersionOrSkip } from './tool.mjs';

// These steps load an image library that needs a later Node.js than Debian 12 has.
nodeVersionOrSkip(20, 9);
const steps = await import('@gltf-transform/functions');

const GLTFPACK = fileURLToPath(new URL('../../../node_modules/gltfpack/cli.js', import.meta.url));

/** Runs gltfpack, and returns the path of the output. */
export function gltfpack(input, output, ...flags) {
  execFileSync(process.execPath, [GLTFPACK, '-i', input, '-o', output, ...flags], { stdio: 'pipe' });
  return output;
}

await Promise.all([MeshoptDecoder.ready, MeshoptEncoder.ready]);
const io = new NodeIO()
  .setLogger(new Logger(Logger.Verbosity.SILENT))
  .registerExtensions(ALL_EXTENSIONS)
  .registerDependencies({
    'draco3d.decoder': await draco3d.createDecoderModule(),
    'draco3d.encoder': await draco3d.createEncoderModule(),
    'meshopt.decoder': MeshoptDecoder,
    'meshopt.encoder': MeshoptEncoder,
  });

/** Each of these makes the steps of one run of glTF-Transform, with their default settings. */
export const TRANSFORMS = {
  copy: () => [],
  resample: () => [steps.resample()],
  quantize: () => [steps.quantize()],
  meshopt: () => [steps.meshopt({ encoder: MeshoptEncoder })],
  draco: () => [steps.draco()],
  tidy: () => [steps.dedup(), steps.flatten(), steps.join(), steps.weld(), steps.prune(), steps.sparse()],
};

/** Runs steps of glTF-Transform, writes a GLB and returns its path. A step is any function of a document. */
export async function transform(input, output, ...changes) {
  const document = await (input.endsWith('.gltf') ? io.read(input) : io.readBinary(readFileSync(input)));
  // A GLB has one buffer.
  await document.transform(...changes, steps.unpartition());
  writeFileSync(output, await io.writeBinary(document));
  return output;
}
