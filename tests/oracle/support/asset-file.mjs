// Reads a glTF file and its resources, sharing no code with the tool.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

export const isGlb = (bytes) => bytes.toString('latin1', 0, 4) === 'glTF';

function splitGlb(bytes) {
  const jsonEnd = 20 + bytes.readUInt32LE(12);
  const binary =
    jsonEnd < bytes.length ? bytes.subarray(jsonEnd + 8, jsonEnd + 8 + bytes.readUInt32LE(jsonEnd)) : undefined;
  return { text: bytes.toString('utf8', 20, jsonEnd), binary };
}

export const resourcePath = (file, uri) => resolve(dirname(file), decodeURIComponent(uri));

/** The `views` and `images` are bytes, or for a file that is missing, the path where it should be. */
export function readAsset(file) {
  const bytes = readFileSync(file);
  const { text, binary } = isGlb(bytes) ? splitGlb(bytes) : { text: bytes.toString() };
  const json = JSON.parse(text);
  const load = (uri) => {
    if (uri.startsWith('data:')) return Buffer.from(uri.slice(uri.indexOf(',') + 1), 'base64');
    const path = resourcePath(file, uri);
    return existsSync(path) ? readFileSync(path) : path;
  };
  const slice = (data, start, length) => (Buffer.isBuffer(data) ? data.subarray(start, start + length) : data);
  const buffers = (json.buffers ?? []).map(({ uri, byteLength }, index) =>
    slice(uri ? load(uri) : index === 0 ? binary : 'no data of its own', 0, byteLength),
  );
  const views = (json.bufferViews ?? []).map((view) =>
    slice(buffers[view.buffer], view.byteOffset ?? 0, view.byteLength),
  );
  const images = (json.images ?? []).map(({ uri, bufferView }) => (uri ? load(uri) : views[bufferView]));
  return { text, json, buffers, views, images };
}

/** The indices of the nodes that have a constraint of either dialect. */
export const constrainedNodes = ({ nodes = [] }) =>
  [...nodes.keys()].filter((index) =>
    Object.keys(nodes[index].extensions ?? {}).some((name) => /^VRMC_.*constraint/.test(name)),
  );

/** Writes a self-contained asset as text to `output`, after `edit` has changed its JSON. Returns `output`. */
export function writeEdited(file, output, edit) {
  const { json, buffers } = readAsset(file);
  buffers.forEach((bytes, index) => {
    json.buffers[index].uri = `data:application/octet-stream;base64,${bytes.toString('base64')}`;
  });
  edit(json);
  writeFileSync(output, JSON.stringify(json));
  return output;
}
