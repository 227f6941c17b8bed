import * as fs from 'node:fs';
import { isatty } from 'node:tty';
import type { HostCalls, Instance } from '../module/instance.js';
import { attempt, namedDescriptor, orUndefined, pathAt, type SystemPath, whenReady } from './system.js';

/** Node.js takes a length that fits 31 bits. */
const LONGEST_TRANSFER = 2 ** 30;

/** An open file, pipe or device. The module knows it by its number in a table. */
class Stream {
  constructor(
    protected descriptor: number,
    private readonly isOurs: boolean,
  ) {}

  get isTerminal(): boolean {
    return isatty(this.descriptor);
  }

  get size(): number {
    const found = orUndefined(() => fs.fstatSync(this.descriptor));
    return found?.isFile() ? found.size : 0;
  }

  read(room: Uint8Array): number {
    return whenReady(() => fs.readSync(this.descriptor, room, 0, Math.min(room.length, LONGEST_TRANSFER), null));
  }

  write(bytes: Uint8Array): void {
    // Only Node's own streams turn UTF-8 and colours into what a console of Windows takes.
    if (process.platform === 'win32' && this.descriptor <= 2 && this.isTerminal) {
      (this.descriptor === 2 ? process.stderr : process.stdout).write(bytes.slice());
      return;
    }
    for (let rest = bytes; rest.length > 0;)
      rest = rest.subarray(whenReady(() => fs.writeSync(this.descriptor, rest.subarray(0, LONGEST_TRANSFER))));
  }

  close(): void {
    if (this.isOurs && this.descriptor >= 0) fs.closeSync(this.descriptor);
    this.descriptor = -1;
  }
}

let temporaries = 0;

/**
 * Writes a new file beside its target, and renames it once it is whole. No handler can clear up after Ctrl+C while the
 * module runs, so the file is made only when there is something to write.
 */
class Replacement extends Stream {
  readonly #temporary: Buffer;
  #exists = false;

  constructor(
    private readonly target: SystemPath,
    private readonly mode: number | undefined,
  ) {
    super(-1, true);
    const name = Buffer.from(target);
    const own = `.rigcheck-${String(process.pid)}-${String(temporaries++)}.tmp`;
    this.#temporary = Buffer.concat([name.subarray(0, name.lastIndexOf('/') + 1), Buffer.from(own)]);
    // A folder that cannot be written is refused now, since a bake may take long to come to its first write.
    this.#create();
    this.close();
  }

  #create(): void {
    if (this.#exists) return;
    this.descriptor = fs.openSync(this.#temporary, 'wx');
    this.#exists = true;
    orUndefined(() => this.mode !== undefined && fs.fchmodSync(this.descriptor, this.mode & 0o777));
  }

  override write(bytes: Uint8Array): void {
    this.#create();
    super.write(bytes);
  }

  finish(): void {
    this.#create();
    fs.fsyncSync(this.descriptor);
  }

  commit(): void {
    super.close();
    fs.renameSync(this.#temporary, this.target);
    this.#exists = false;
  }

  override close(): void {
    super.close();
    if (this.#exists) fs.rmSync(this.#temporary, { force: true });
    this.#exists = false;
  }
}

function openToRead(path: SystemPath): Stream {
  // A socket or another user's pipe cannot be opened a second time.
  const given = orUndefined(() => fs.statSync(path).isFile()) ? undefined : namedDescriptor(path);
  return given === undefined ? new Stream(fs.openSync(path, 'r'), true) : new Stream(given, false);
}

function openToWrite(path: SystemPath, target: SystemPath): Stream {
  const given = namedDescriptor(path);
  if (given !== undefined) return new Stream(given, false);
  const found = orUndefined(() => fs.statSync(path));
  if (found && !found.isFile()) return new Stream(fs.openSync(path, fs.constants.O_WRONLY), true);
  // Without this, renaming would replace a read-only file.
  if (found) fs.accessSync(path, fs.constants.W_OK);
  return new Replacement(target, found?.mode);
}

/** Gives the calls that read and write. */
export function streamCalls(instance: Instance): HostCalls {
  const STANDARD = 3;
  const streams = new Map(Array.from({ length: STANDARD }, (_, number) => [number, new Stream(number, false)]));
  let opened = STANDARD;
  const add = (stream: Stream): number => {
    streams.set(opened, stream);
    return opened++;
  };
  const close = (number: number): void => {
    if (number < STANDARD) return;
    orUndefined(() => streams.get(number)?.close());
    streams.delete(number);
  };
  const replacement = (number: number): Replacement | undefined => {
    const stream = streams.get(number);
    return stream instanceof Replacement ? stream : undefined;
  };
  // If the module ends itself or traps, what it had not finished is still removed.
  process.on('exit', () => [...streams.keys()].forEach(close));

  return {
    open_to_read: (path) => attempt(instance, () => add(openToRead(pathAt(instance, path)))),
    open_to_write: (path, target) =>
      attempt(instance, () => add(openToWrite(pathAt(instance, path), pathAt(instance, target)))),
    size_of: (number) => streams.get(number)?.size,
    is_terminal: (number) => streams.get(number)?.isTerminal,
    read_some: (number, room, size) => attempt(instance, () => streams.get(number)?.read(instance.view(room, size))),
    write_all: (number, bytes, size) => attempt(instance, () => streams.get(number)?.write(instance.view(bytes, size))),
    finish_output: (number) => attempt(instance, () => replacement(number)?.finish()),
    commit_output: (number) => attempt(instance, () => replacement(number)?.commit()),
    close_file: close,
  };
}
