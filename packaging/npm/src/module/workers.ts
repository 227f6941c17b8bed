import { withinSeconds } from '#runtime';
import { FIRST_BYTES, type HostCalls, Instance } from './instance.js';

interface Worker {
  instance: Instance;
  secondsLeft: number;
  /** The pieces of the answer are in reverse, so that the next one is at the end. */
  answer: Uint8Array[];
}

/** Gives the calls for the sandbox. A worker is a second instance, so whatever it does, the first keeps its memory. */
export function workerCalls(parent: Instance): HostCalls {
  const workers = new Map<number, Worker>();
  let started = 0;
  return {
    start_worker(bytes, seconds) {
      try {
        const instance = new Instance(parent.module, undefined, FIRST_BYTES + bytes);
        workers.set(started, { instance, secondsLeft: seconds, answer: [] });
        return started++;
      } catch {
        return -1;
      }
    },

    ask_worker(number, job, request, size) {
      const worker = workers.get(number);
      if (!worker || worker.secondsLeft <= 0) return false;
      const start = Date.now();
      try {
        const { results } = withinSeconds(worker.secondsLeft, () =>
          worker.instance.run('run_job', [parent.view(request, size)], BigInt(job)),
        );
        worker.answer = (results[0] ?? []).reverse();
        worker.secondsLeft -= (Date.now() - start) / 1000;
        return true;
      } catch {
        workers.delete(number);
        return false;
      }
    },

    receive_answer(number, room, size) {
      const answer = workers.get(number)?.answer ?? [];
      for (let filled = 0; filled < size;) {
        const piece = answer.pop();
        if (!piece) return false;
        const count = Math.min(piece.length, size - filled);
        parent.view(room + filled).set(piece.subarray(0, count));
        if (count < piece.length) answer.push(piece.subarray(count));
        filled += count;
      }
      return true;
    },

    end_worker: (number) => workers.delete(number),
  };
}
