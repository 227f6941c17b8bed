// Work that is split between threads gives the same bytes as on one processor.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';

import { character, clipLibrary, constrainedRig, withClip } from '../bench/workloads.mjs';
import { BINARY, run, scratchPath, testdata } from './support/tool.mjs';

const FIRST_PROCESSOR = readFileSync('/proc/self/status', 'utf8').match(/Cpus_allowed_list:\s*(\d+)/)[1];

function file(bytes) {
  const path = scratchPath('asset.glb');
  writeFileSync(path, bytes);
  return path;
}

function assertSameOnOneProcessor(status, ...args) {
  const many = run(...args);
  const one = spawnSync('taskset', ['-c', FIRST_PROCESSOR, BINARY, ...args], { encoding: 'utf8', maxBuffer: Infinity });
  assert.equal(many.status, status, many.stderr);
  assert.ok(many.stdout.length > 0 && many.stdout === one.stdout);
}

test('the scans of a large mesh, with faults all over it', () => {
  const bytes = character({ joints: 20, primitives: 3, vertices: 40_000, morphs: 4, triangles: 9000 }).toGlb();
  assertSameOnOneProcessor(0, 'validate', '--format', 'json', file(bytes));
  for (let at = 100_000; at < bytes.length - 8; at += 100_000) bytes.fill(0xff, at, at + 8);
  assertSameOnOneProcessor(1, 'validate', '--format', 'json', file(bytes));
});

test('the scans of many small accessors', () =>
  assertSameOnOneProcessor(0, 'validate', '--format', 'json', file(clipLibrary(60, 200).toGlb())));

test('the parts of a long clip, whose keys fight their constraints', () => {
  const driven = Array.from({ length: 10 }, (_, index) => 5 * index + 4);
  const rig = file(withClip(constrainedRig(50, 1000, 60), driven, 1000, 60).toGlb());
  assertSameOnOneProcessor(1, 'validate', '--fail-on', 'warning', '--format', 'json', rig);
});

test('the frames of a long clip', () => {
  const rig = file(constrainedRig(50, 100, 60).toGlb());
  assertSameOnOneProcessor(0, 'bake', rig);
  assertSameOnOneProcessor(0, 'bake', rig, '--report', '-');
});

test('the frames of a posed character', () => {
  const posed = ['bake', testdata('mannequin.gltf'), '--look-at', '1,1,1', '--fps', '500', '--report', '-'];
  assertSameOnOneProcessor(0, ...posed, '--sit', testdata('chair.gltf'));
  assertSameOnOneProcessor(0, ...posed, '--trackers', testdata('trackers-synthetic.json'));
});
