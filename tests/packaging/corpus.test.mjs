import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { sharedOrSkip } from '../oracle/support/tool.mjs';
import { installed, native } from './installed.mjs';

const CORPUS = sharedOrSkip('corpus');
const ENGINES = 'babylon,bevy,godot,playcanvas,three,unity';

/** Compares the reports one by one, so that a failure names its file. */
function assertSameReports(args, least) {
  const [theirs, ours] = [installed, native].map((run) => run(CORPUS, [...args, '--format', 'json']));
  const [{ reports }, expected] = [theirs, ours].map(({ stdout }) => JSON.parse(stdout));
  assert.ok(expected.reports.length >= least);
  expected.reports.forEach((report, index) => assert.deepEqual(reports[index], report, report.uri));
  assert.deepEqual([theirs.status, theirs.stderr, reports.length], [ours.status, ours.stderr, expected.reports.length]);
}

test('every file has the same findings as in the native build', () => {
  const captures = readdirSync(join(CORPUS, 'bvh')).filter((name) => name.endsWith('.bvh'));
  assertSameReports(['validate', '.', ...captures.map((name) => `bvh/${name}`), '--target', ENGINES], 300);
});

test('every file gets the same repairs', { skip: Boolean(process.env.RIGCHECK_QUICK) }, () => {
  assertSameReports(['fix', '.', '--unsafe', '--dry-run'], 300);
});
