import { isRecord } from './files.js';

const GLB_JSON_START = 20;

function jsonOf(asset: Uint8Array, isGlb: boolean): Uint8Array {
  if (!isGlb) return asset;
  if (asset.length < GLB_JSON_START) return new Uint8Array();
  const length = new DataView(asset.buffer, asset.byteOffset).getUint32(12, true);
  return asset.subarray(GLB_JSON_START, GLB_JSON_START + length);
}

/** Lists the URIs of an asset's buffers and images that are not data, once each. Faults are for the module to report. */
export function externalUris(asset: Uint8Array, isGlb: boolean): string[] {
  let root: unknown;
  try {
    const text = new TextDecoder().decode(jsonOf(asset, isGlb));
    // Most large assets have no such member, however it is escaped, and then need not be parsed twice.
    if (!text.includes('"uri"') && !/\\u00(75|72|69)/.test(text)) return [];
    root = JSON.parse(text);
  } catch {
    return [];
  }
  const owners = isRecord(root) ? [root.buffers, root.images].flat() : [];
  const uris = owners.map((owner) => (isRecord(owner) ? owner.uri : undefined));
  return [...new Set(uris.filter((uri): uri is string => typeof uri === 'string' && !/^data:/i.test(uri)))];
}
