// This module stands in for npm's gltf-validator. Like that, it rejects with texts and not with errors.
/* eslint-disable @typescript-eslint/only-throw-error */
import { reasonOf } from './api/error.js';
import { externalUris } from './api/external-uris.js';
import { asBytes, isRecord } from './api/files.js';
import type { Container } from './api/options.js';
import { send } from './api/request.js';
import type { Finding, Issues, Report, Severity } from './api/results.js';

export { useModule } from './api/request.js';

/** The build puts in what the module has told it. */
declare const BUILT_WITH: { version: string; extensions: string[] };

export interface ValidationOptions {
  /** This is copied to the report, with escapes for what a URI cannot hold. */
  uri?: string;
  /** With `glb` or `gltf`, the first byte does not decide how the asset is read. */
  format?: string;
  /** This is given each URI as the asset spells it. Without it, each external resource is an `IO_ERROR`. */
  externalResourceFunction?: (uri: string) => Promise<Uint8Array>;
  writeTimestamp?: boolean;
  /** At most this many findings are listed and counted, the worst first. With 0, there is no limit. */
  maxIssues?: number;
  ignoredIssues?: string[];
  onlyIssues?: string[];
  severityOverrides?: Record<string, Severity>;
}

/** Some clients read these members by their position. */
export type ValidationMessage = Pick<Finding, 'code' | 'message' | 'severity' | 'pointer' | 'offset'>;

export interface ValidationReport {
  uri?: string;
  mimeType: string;
  validatorVersion: string;
  validatedAt?: string;
  issues: Issues<ValidationMessage>;
  info?: Record<string, unknown>;
}

const isTextList = (value: unknown): boolean => Array.isArray(value) && value.every((each) => typeof each === 'string');

const OPTION_TYPES: [keyof ValidationOptions, string, (value: unknown) => boolean][] = [
  ['uri', 'a string', (value) => typeof value === 'string'],
  ['externalResourceFunction', 'a function', (value) => typeof value === 'function'],
  ['maxIssues', 'a whole number that is 0 or more', (value) => Number.isInteger(value) && Number(value) >= 0],
  ['ignoredIssues', 'a list of codes', isTextList],
  ['onlyIssues', 'a list of codes', isTextList],
  [
    'severityOverrides',
    'an object whose values are 0, 1, 2 or 3',
    (value) => isRecord(value) && Object.values(value).every((level) => [0, 1, 2, 3].some((each) => each === level)),
  ],
];

/** An option that is null counts as absent. */
function checked(given: unknown): ValidationOptions {
  if (!isRecord(given)) throw 'Invalid argument: options has to be an object.';
  const options: ValidationOptions = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null));
  for (const [name, wanted, fits] of OPTION_TYPES) {
    if (options[name] !== undefined && !fits(options[name]))
      throw `Invalid argument: options.${name} has to be ${wanted}.`;
  }
  if (options.ignoredIssues?.length && options.onlyIssues?.length)
    throw 'Invalid argument: options.onlyIssues cannot go with options.ignoredIssues.';
  return options;
}

function containerOf(data: Uint8Array, format: unknown): Container {
  const named = typeof format === 'string' ? format.toLowerCase() : '';
  if (named === 'glb' || named === 'gltf') return named;
  const first = String.fromCharCode(data[0] ?? 0);
  if (first === 'g') return 'glb';
  // The last of these starts a byte order mark.
  if ('{ \t\r\n\xEF'.includes(first)) return 'gltf';
  throw 'Invalid data: it starts neither as a GLB nor as JSON does.';
}

/** Gives the content, or the reason why there is none. */
async function fetchResource(
  uri: string,
  { externalResourceFunction }: ValidationOptions,
): Promise<Uint8Array | string> {
  if (!externalResourceFunction) return 'the options have no externalResourceFunction to fetch it with';
  let content: unknown;
  try {
    content = await externalResourceFunction(uri);
  } catch (thrown) {
    return reasonOf(thrown);
  }
  const bytes = typeof content === 'string' ? undefined : asBytes(content);
  if (!bytes) throw 'Invalid argument: options.externalResourceFunction has to give a Uint8Array, or else reject.';
  return bytes;
}

function asUri(text: string): string {
  const escaped = (part: string): string =>
    Array.from(new TextEncoder().encode(part), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join(
      '',
    );
  return text.replaceAll('\\', '/').replace(/%(?![\dA-Fa-f]{2})|[^\w.~:/?#@!$&'()*+,;=%-]+/g, escaped);
}

function chosenIssues({ messages, truncated }: Issues, options: ValidationOptions): Issues<ValidationMessage> {
  const { ignoredIssues = [], onlyIssues = [], severityOverrides = {}, maxIssues = 0 } = options;
  const all = messages
    .filter(({ code }) => !ignoredIssues.includes(code) && (onlyIssues.length === 0 || onlyIssues.includes(code)))
    .map(({ code, message, severity, pointer, offset }) => ({
      code,
      message,
      severity: severityOverrides[code] ?? severity,
      ...(offset === undefined ? { pointer } : { offset }),
    }))
    .sort((a, b) => a.severity - b.severity);
  const kept = maxIssues === 0 ? all : all.slice(0, maxIssues);
  const count = (level: Severity): number => kept.filter(({ severity }) => severity === level).length;
  return {
    numErrors: count(0),
    numWarnings: count(1),
    numInfos: count(2),
    numHints: count(3),
    messages: kept,
    truncated: truncated || kept.length < all.length,
  };
}

async function validateAs(
  container: Container,
  data: Uint8Array,
  options: ValidationOptions,
): Promise<ValidationReport> {
  const contents = [data];
  const fetched: [string, number | string][] = [];
  for (const uri of externalUris(data, container === 'glb')) {
    const outcome = await fetchResource(uri, options);
    fetched.push([uri, typeof outcome === 'string' ? outcome : contents.push(outcome) - 1]);
  }
  const files = [`asset.${container}`];
  const { json } = await send(
    { operation: 'validate', files, assets: files, options: { container }, fetched: Object.fromEntries(fetched) },
    contents,
  ).catch((thrown: unknown) => {
    throw reasonOf(thrown);
  });
  const { mimeType, validatorVersion, issues, info } = json as Report;
  return {
    ...(options.uri !== undefined && { uri: asUri(options.uri) }),
    mimeType,
    validatorVersion,
    ...(options.writeTimestamp !== false && { validatedAt: new Date().toISOString() }),
    issues: chosenIssues(issues, options),
    ...(Object.keys(info).length > 0 && { info }),
  };
}

export async function validateBytes(data: Uint8Array, options?: ValidationOptions | null): Promise<ValidationReport> {
  const bytes = ArrayBuffer.isView(data) ? asBytes(data) : undefined;
  if (!bytes) throw 'Invalid argument: data has to be a Uint8Array.';
  const settings = checked(options ?? {});
  return validateAs(containerOf(bytes, settings.format), bytes, settings);
}

export async function validateString(json: string, options?: ValidationOptions | null): Promise<ValidationReport> {
  if (typeof json !== 'string') throw 'Invalid argument: json has to be a string.';
  return validateAs('gltf', new TextEncoder().encode(json), checked(options ?? {}));
}

/** Gives the version of gltf-rigcheck. */
export const version = (): string => BUILT_WITH.version;

export const supportedExtensions = (): string[] => [...BUILT_WITH.extensions];

export default { validateBytes, validateString, version, supportedExtensions };
