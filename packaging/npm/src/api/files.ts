import { RigcheckError } from './error.js';
import type { Content, NamedFile } from './options.js';

export const refusal = (message: string): RigcheckError => new RigcheckError('REQUEST_INVALID', message);

const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);
const JSON_KINDS = ['Array', 'Boolean', 'Null', 'Number', 'Object', 'String', 'Undefined'];

/** This also knows the bytes of another realm, such as a frame or a test runner's, which `instanceof` does not. */
export function asBytes(content: unknown): Uint8Array | undefined {
  if (typeof content === 'string') return new TextEncoder().encode(content);
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  return kindOf(content).endsWith('ArrayBuffer') ? new Uint8Array(content as ArrayBuffer) : undefined;
}

/** A Map, a Set or a Blob is no record: what it holds is in no member, and would be passed over. */
export const isRecord = (value: unknown): value is Record<string, unknown> => kindOf(value) === 'Object';

/** Unlike JSON.stringify, this refuses what JSON cannot hold, and does not leave it out or write null for it. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (key, each: unknown) => {
    const kind = typeof each === 'number' && !Number.isFinite(each) ? String(each) : kindOf(each);
    if (JSON_KINDS.includes(kind)) return each;
    throw refusal(`${JSON.stringify(key)} holds a value that is not plain data: ${kind}`);
  });
}

function requireBytes(content: unknown, role: string): Uint8Array {
  // People pass a path by mistake, and would be told only that it is not JSON.
  if (typeof content === 'string' && /^[^\n{]*\.(gltf|glb|vrma?|bvh|json|toml)$/i.test(content))
    throw refusal(`${role} takes the content of a file, and ${JSON.stringify(content)} looks like its name`);
  const bytes = asBytes(content);
  if (!bytes) throw refusal(`${role} takes a Uint8Array, an ArrayBuffer, a text, or {name, content, resources}`);
  return bytes;
}

/** Collects the files of one request, and gives each a name by which the module finds it. */
export class Files {
  readonly #contents = new Map<string, Uint8Array>();

  get names(): string[] {
    return [...this.#contents.keys()];
  }

  get contents(): Uint8Array[] {
    return [...this.#contents.values()];
  }

  /** A file with no name is called after its `role`. If a name is taken, the file goes in a folder of that name. */
  add(file: unknown, role: string): string {
    const named = (isRecord(file) ? file : { content: file }) as Partial<NamedFile>;
    const { name = role, content, resources = {}, ...others } = named;
    const [unknown] = Object.keys(others);
    if (unknown !== undefined)
      throw refusal(`${role} takes the members name, content and resources, and not ${JSON.stringify(unknown)}`);
    if (typeof name !== 'string' || name === '') throw refusal(`the name of ${role} has to be a text`);
    if (!isRecord(resources)) throw refusal(`the resources of ${role} have to be a plain object`);

    const path = name.replaceAll('\\', '/');
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const given: [string, Uint8Array][] = [
      [path, requireBytes(content, role)],
      ...Object.entries<Content>(resources).map(([relative, each]): [string, Uint8Array] => [
        folder + relative,
        requireBytes(each, `the resource ${JSON.stringify(relative)}`),
      ]),
    ];
    if (given.slice(1).some(([each]) => each === path)) throw refusal(`${role} has the name of one of its resources`);
    const prefix = given.some(([each]) => this.#contents.has(each)) ? `${role}/` : '';
    for (const [each, bytes] of given) this.#contents.set(prefix + each, bytes);
    return prefix + path;
  }

  /** Adds a file that may also be given as the object that its JSON stands for. */
  addJson(file: unknown, role: string): string {
    const isParsed = isRecord(file) && !asBytes(file.content);
    return this.add(isParsed ? toJson(file) : file, role);
  }
}
