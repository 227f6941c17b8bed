#!/usr/bin/env node
// cli/ gives the module this machine's files and terminal, and the module is the same command line as the native one.
import { loadModule } from '#runtime';
import { reasonOf } from '../api/error.js';
import { Exit, type HostCalls, Instance } from '../module/instance.js';
import { workerCalls } from '../module/workers.js';
import { folderCalls } from './folders.js';
import { streamCalls } from './streams.js';
import { pathAt } from './system.js';

const USAGE_FAULT = 2;

const systemCalls = (instance: Instance): HostCalls => ({
  ...workerCalls(instance),
  ...folderCalls(instance),
  ...streamCalls(instance),
  is_windows: () => process.platform === 'win32',
  queue_variable: (name) => instance.queue(process.env[pathAt(instance, name).toString()] ?? ''),
  terminal_columns: () => process.stderr.columns || 80,
});

async function main(): Promise<number> {
  try {
    return new Instance(await loadModule(), systemCalls).run('run_program', process.argv.slice(2)).status;
  } catch (thrown) {
    if (thrown instanceof Exit) return thrown.status;
    console.error(`error: internal fault: ${reasonOf(thrown)}`);
    return USAGE_FAULT;
  }
}

void main().then((status) => (process.exitCode = status));
