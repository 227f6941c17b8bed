import { type BigIntStats, mkdirSync, opendirSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { HostCalls, Instance } from '../module/instance.js';
import { attempt, codeOf, namedDescriptor, orUndefined, pathAt, type SystemPath } from './system.js';

/** These are the values of FileKind in src/base/io/file_reader.hpp. */
const KINDS = { missing: 0, file: 1, folder: 2, other: 3 };

const kindFrom = (entry: Pick<BigIntStats, 'isFile' | 'isDirectory'>): number =>
  entry.isFile() ? KINDS.file : entry.isDirectory() ? KINDS.folder : KINDS.other;

function kindOf(path: SystemPath): number {
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    return found ? kindFrom(found) : KINDS.missing;
  } catch (thrown) {
    return ['ENOTDIR', 'ENAMETOOLONG'].includes(codeOf(thrown) ?? '') ? KINDS.missing : KINDS.other;
  }
}

function identityOf(path: SystemPath): string | undefined {
  const found = orUndefined(() => statSync(path, { bigint: true }));
  // Some network drives give every file the number 0.
  return found?.ino === 0n ? realPath(path)?.toString() : found && `${String(found.dev)}:${String(found.ino)}`;
}

/** The system's own call fails on some virtual drives of Windows, where Node's slower way still works. */
const realPath = (path: SystemPath): Buffer | undefined =>
  orUndefined(() => realpathSync.native(path, 'buffer')) ?? orUndefined(() => realpathSync(path, 'buffer'));

function queueEntries(instance: Instance, folder: SystemPath): void {
  const entries: Buffer[] = [];
  // Latin-1 keeps every byte of a name that is not UTF-8.
  const listing = opendirSync(folder, { encoding: 'latin1' });
  try {
    for (let entry = listing.readSync(); entry; entry = listing.readSync()) {
      const name = Buffer.from(entry.name, 'latin1');
      const isLink = entry.isSymbolicLink();
      const kind = isLink ? kindOf(Buffer.concat([Buffer.from(folder), Buffer.from('/'), name])) : kindFrom(entry);
      entries.push(Buffer.concat([Buffer.of(kind, Number(isLink)), name]));
    }
  } finally {
    listing.closeSync();
  }
  for (const entry of entries) instance.queue(entry);
}

const listings = new Map<string, { exact: Set<string>; byFolded: Map<string, string> }>();
const folded = (name: string): string => name.normalize().toLowerCase();

function storedName(path: string): string | undefined {
  let listing = listings.get(dirname(path));
  if (!listing) {
    const names = orUndefined(() => readdirSync(dirname(path))) ?? [];
    listing = { exact: new Set(names), byFolded: new Map(names.map((name) => [folded(name), name])) };
    listings.set(dirname(path), listing);
  }
  if (listing.exact.has(basename(path))) return basename(path);
  return kindOf(path) === KINDS.missing ? undefined : listing.byFolded.get(folded(basename(path)));
}

/** Gives the calls that ask about names, and open no file. */
export function folderCalls(instance: Instance): HostCalls {
  const at = (address: number): SystemPath => pathAt(instance, address);
  const queueIfKnown = (answer: SystemPath | undefined): void => {
    if (answer !== undefined) instance.queue(answer);
  };
  return {
    kind_of: (path) => kindOf(at(path)),
    is_same_file(a, b) {
      const identity = identityOf(at(a));
      return identity !== undefined && identity === identityOf(at(b));
    },
    named_descriptor: (path) => namedDescriptor(at(path)) ?? -1,
    queue_working_folder: () => attempt(instance, () => instance.queue(process.cwd())),
    queue_real_path: (path) => queueIfKnown(realPath(at(path))),
    queue_stored_name(path) {
      if (process.platform === 'win32' || process.platform === 'darwin') queueIfKnown(storedName(at(path).toString()));
    },
    queue_entries: (folder) => attempt(instance, () => queueEntries(instance, at(folder))),
    make_folders: (folder) => attempt(instance, () => mkdirSync(at(folder), { recursive: true })),
  };
}
