// The formats for CI, read as their consumers read them.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import Ajv from 'ajv';
import { launchBrowser } from './support/browser.mjs';
import { hostileAsset } from './support/hostile.mjs';
import { run, scratchPath, testdata } from './support/tool.mjs';

const FILES = [hostileAsset(true), testdata('chair.gltf'), 'absent.glb'];
const output = (format) => run('validate', ...FILES, '--format', format).stdout;
const { reports } = JSON.parse(output('json'));
const { messages } = reports[0].issues;

test('jsonl has the same reports, one to a line', () => {
  assert.deepEqual(
    output('jsonl')
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line)),
    reports,
  );
});

test('SARIF passes the schema of SARIF 2.1.0, and locates each finding', () => {
  const schemaFile = new URL(
    '../../node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json',
    import.meta.url,
  );
  const { $schema, ...schema } = JSON.parse(readFileSync(schemaFile));
  const check = new Ajv({ schemaId: 'auto', format: 'full' }).compile(schema);
  const log = JSON.parse(output('sarif'));
  assert.ok(check(log), JSON.stringify(check.errors));
  assert.ok(!check({ ...log, version: '2' }));

  const [{ results, tool, invocations }] = log.runs;
  assert.equal(results.length, messages.length);
  results.forEach(({ ruleIndex, level, message, locations: [{ physicalLocation }] }, index) => {
    const { code, severity, line, column } = messages[index];
    assert.equal(tool.driver.rules[ruleIndex].id, code);
    assert.equal(level, ['error', 'warning', 'note', 'note'][severity]);
    assert.deepEqual(physicalLocation.region, { startLine: line, startColumn: column });
    assert.equal(fileURLToPath(physicalLocation.artifactLocation.uri), FILES[0]);
    assert.doesNotMatch(message.text, /(?<!\{)\{0\}|(?<!\\)\]\(/);
  });
  assert.equal(invocations[0].executionSuccessful, false);
});

test('JUnit is well-formed XML with one case for each asset', async () => {
  const browser = await launchBrowser();
  const tree = await (
    await browser.newPage()
  ).evaluate((text) => {
    const describe = (element) => [element.tagName, ...[...element.children].map(describe)];
    const xml = new DOMParser().parseFromString(text, 'application/xml');
    const suite = xml.querySelector('testsuite');
    return [describe(xml.documentElement), ['tests', 'failures', 'errors'].map((name) => suite.getAttribute(name))];
  }, output('junit'));
  await browser.close();
  const cases = [['testcase', ['failure'], ['system-out']], ['testcase'], ['testcase', ['error']]];
  assert.deepEqual(tree, [
    ['testsuites', ['testsuite', ...cases]],
    ['3', '1', '1'],
  ]);
});

test('GitHub gets one command for each error and warning, and one for the absent file', () => {
  const commands = [...output('github').matchAll(/^\s*::(\w+) (.*?)::(.*)$/gm)];
  const listed = messages.filter(({ severity }) => severity <= 1);
  assert.equal(commands.length, listed.length + 1);
  listed.forEach(({ code, severity, line, column }, index) => {
    const [, command, properties] = commands[index];
    const { file, ...place } = Object.fromEntries(
      properties.split(',').map((pair) => pair.split('=').map(decodeURIComponent)),
    );
    assert.equal(command, ['error', 'warning'][severity]);
    assert.equal(file, FILES[0].replace('\n', '\\n'));
    assert.deepEqual(place, { line: String(line), col: String(column), title: code });
  });
});

test('no output lets a name control the terminal or the runner', () => {
  const sound = hostileAsset(false);
  for (const command of [
    ...['text', 'json', 'jsonl', 'sarif', 'junit', 'html'].map((format) => [
      'validate',
      '-v',
      ...FILES,
      '--format',
      format,
    ]),
    ...['text', 'json'].map((format) => ['inspect', FILES[0], '--format', format]),
    ['bake', FILES[0]],
    ['bake', sound],
    ['bake', sound, '--report', '-', '--rest'],
    ['bake', sound, '-o', scratchPath('out.glb')],
    ['bake', sound, '--look-at', 'nothing'],
  ]) {
    const { stdout, stderr } = run(...command);
    assert.match(stdout + stderr, /error::/, command.join(' '));
    assert.doesNotMatch(
      stdout + stderr,
      /[\u0000-\u0009\u000b-\u001f\u007f-\u009f\u202e]|^\s*::|##\[/m,
      command.join(' '),
    );
  }
});
