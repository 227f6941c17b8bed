import { getSystemErrorMap } from 'node:util';
import type { Instance } from '../module/instance.js';

/** A name that is not UTF-8 stays bytes, so that the file can still be opened. */
export type SystemPath = string | Buffer;

export function pathAt(instance: Instance, address: number): SystemPath {
  const bytes = Buffer.from(instance.textAt(address));
  return bytes.equals(Buffer.from(bytes.toString())) ? bytes.toString() : bytes;
}

export const codeOf = (thrown: unknown): string | undefined => (thrown as NodeJS.ErrnoException).code;

/** These read as they do in the native program, since findings quote them. */
const REASONS: Record<string, string> = {
  EISDIR: 'is a directory',
  ENAMETOOLONG: 'file name too long',
  ELOOP: 'too many levels of symbolic links',
  EEXIST: 'file exists',
  EBADF: 'it is not open for that',
};

/** Does `work`. If it fails, gives -1 and queues the reason, as the module expects. */
export function attempt(instance: Instance, work: () => unknown): number {
  try {
    const result = work();
    return typeof result === 'number' ? result : 0;
  } catch (thrown) {
    const { code = '', errno = 0, message } = thrown as NodeJS.ErrnoException;
    instance.queue(REASONS[code] ?? getSystemErrorMap().get(errno)?.[1] ?? message);
    return -1;
  }
}

export function orUndefined<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Gives the descriptor that a path such as /dev/stdout names. */
export function namedDescriptor(path: SystemPath): number | undefined {
  if (process.platform === 'win32') return undefined;
  const standard = ['/dev/stdin', '/dev/stdout', '/dev/stderr'].indexOf(path.toString());
  const number = /^\/(?:dev|proc\/self)\/fd\/(\d{1,9})$/.exec(path.toString())?.[1];
  return standard >= 0 ? standard : number === undefined ? undefined : Number(number);
}

/** A stream that is shared with the caller may be one that does not block, and then has to be waited for. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (thrown) {
      // Windows tells the end of a pipe as an error.
      if (codeOf(thrown) === 'EOF') return 0;
      if (codeOf(thrown) !== 'EAGAIN') throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
