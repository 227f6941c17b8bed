// api/ has the functions of the package. They gather the files, and the module itself checks the other options.
import { Files, isRecord, refusal } from './files.js';
import type { BakeOptions, DiffOptions, FixOptions, InputFile, ValidateOptions } from './options.js';
import { type Reply, type Request, send } from './request.js';
import type { Baked, Difference, Fixed, Frames, Overview, Report } from './results.js';

/** Replaces the files in the value of an option by their names. */
type FileOption = (files: Files, value: unknown, option: string) => unknown;

const file: FileOption = (files, value, option) => files.add(value, option);
const json: FileOption = (files, value, option) => files.addJson(value, option);

const VALIDATE_FILES: Record<string, FileOption> = {
  config: file,
  baseline: json,
  targets: (files, list) =>
    Array.isArray(list)
      ? list.map((each: unknown, index) =>
          typeof each === 'object' ? files.add(each, `target-${String(index)}.toml`) : each,
        )
      : list,
  schemas: (files, table) =>
    isRecord(table)
      ? Object.fromEntries(Object.entries(table).map(([name, each]) => [name, files.addJson(each, `${name}.json`)]))
      : table,
};

const BAKE_FILES: Record<string, FileOption> = {
  motion: file,
  motionRest: (files, value, option) => (typeof value === 'number' ? value : files.add(value, option)),
  sit: file,
  pose: json,
  trackers: json,
  humanoid: json,
  motionHumanoid: json,
};

function call(
  operation: Request['operation'],
  assetsByRole: Record<string, InputFile>,
  given: unknown,
  fileOptions: Record<string, FileOption> = {},
): Promise<Reply> {
  if (!isRecord(given)) throw refusal('the options have to be an object');
  const files = new Files();
  const assets = Object.entries(assetsByRole).map(([role, asset]) => files.add(asset, role));
  const options = { ...given };
  for (const [option, replace] of Object.entries(fileOptions)) {
    if (options[option] !== undefined) options[option] = replace(files, options[option], option);
  }
  return send({ operation, files: files.names, assets, options }, files.contents);
}

/** Checks an asset or a BVH file. A fault in it, however grave, is a finding in the report. */
export async function validate(asset: InputFile, options: ValidateOptions = {}): Promise<Report> {
  return (await call('validate', { asset }, options, VALIDATE_FILES)).json as Report;
}

/** Lists the nodes, bones, constraints, seats and clips of an asset or a BVH file. */
export async function inspect(asset: InputFile): Promise<Overview> {
  return (await call('inspect', { asset }, {})).json as Overview;
}

/** Solves constraints, seats, poses and motions, and writes the result into a copy of the asset as plain keys. */
export async function bake(asset: InputFile, options: BakeOptions = {}): Promise<Baked> {
  const reply = await call('bake', { asset }, options, BAKE_FILES);
  const baked: Baked = { bytes: reply.asset, ...(reply.json as Omit<Baked, 'bytes'>) };
  if (reply.frames) baked.frames = reply.frames as Frames;
  return baked;
}

/** Mends the faults that have one right repair in a copy of the asset, and lists each change. */
export async function fix(asset: InputFile, options: FixOptions = {}): Promise<Fixed> {
  const reply = await call('fix', { asset }, options);
  const { report, warnings } = reply.json as { report: Omit<Fixed, 'bytes' | 'warnings'>; warnings: string[] };
  return { bytes: reply.asset, ...report, warnings };
}

/** Says what became of the rig of `before` in `after`. */
export async function diff(before: InputFile, after: InputFile, options: DiffOptions = {}): Promise<Difference> {
  return (await call('diff', { before, after }, options)).json as Difference;
}
