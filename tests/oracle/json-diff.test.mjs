// The tests of losslessness are only as good as this comparison.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { jsonDifferences } from './support/json-diff.mjs';

const CASES = [
  ['layout and escapes', '{"a": ["\\u00e9", "\\"]"]}', '{"a":["é","\\"]"]}', []],
  ['a rounded integer', '[9007199254740993]', '[9007199254740992]', ['changed /0']],
  ['a respelt number', '[1.0, 1e2]', '[1, 100]', ['changed /0', 'changed /1']],
  ['a number turned to text', '[1]', '["1"]', ['changed /0']],
  ['empty values', '[[], {}, null]', '[{}, null, []]', ['changed /0', 'changed /1', 'changed /2']],
  ['member order', '{"a": {"2": 0, "1": 0}}', '{"a": {"1": 0, "2": 0}}', ['reordered /a']],
  ['a member lost and one appended', '{"a": 0, "b": 0}', '{"b": 0, "c": 0}', ['removed /a', 'added /c']],
  ['a member inserted', '{"a": 0}', '{"b": 0, "a": 0}', ['reordered ', 'added /b']],
];

for (const [name, before, after, expected] of CASES) {
  test(name, () => assert.deepEqual(jsonDifferences(before, after), expected));
}
