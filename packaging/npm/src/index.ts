export { RigcheckError } from './api/error.js';
export { bake, diff, fix, inspect, validate } from './api/operations.js';
export type * from './api/options.js';
export { useModule } from './api/request.js';
export type * from './api/results.js';

// An override in a package.json can name only a whole package, so the stand-in for gltf-validator is here as well.
export { default, supportedExtensions, validateBytes, validateString, version } from './khronos.js';
