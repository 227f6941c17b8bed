import type { Finding } from './results.js';

/** The functions reject with this when they cannot do what was asked. A fault that `validate` finds is no such case. */
export class RigcheckError extends Error {
  override readonly name = 'RigcheckError';

  constructor(
    /** The code names the cause, such as `REQUEST_INVALID`, `NOT_GLTF`, `HUMANOID_NOT_FOUND` or `OUT_OF_MEMORY`. */
    readonly code: string,
    message: string,
    /** These faults of an asset explain the refusal, if any do. */
    readonly findings: Finding[] = [],
    /** If the message cuts a list short, this holds all of it. */
    readonly details: string[] = [],
  ) {
    super(message);
  }
}

export const reasonOf = (thrown: unknown): string => (thrown instanceof Error ? thrown.message : String(thrown));
