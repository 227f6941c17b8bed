// Getting files into gltf-rigcheck.html, and finding one's way around it.

import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  findPixels,
  isGreen,
  isRed,
  isTeal,
  labelled,
  middleOf,
  settle,
  stageNotes,
} from '../../oracle/page/pages.mjs';
import { cornerKtx2, cornerPng, paintedSquare, written } from '../../oracle/page/squares.mjs';
import { HOSTILE_NAME, hostileAsset } from '../../oracle/support/hostile.mjs';
import { loadGeometry } from '../../oracle/support/skinning.mjs';
import { run, scratchPath, testdata, validate } from '../../oracle/support/tool.mjs';
import { CHAIR, FAULTY, folderWith, MANNEQUIN, NO_GLTF_TRANSFORM } from '../installed.mjs';
import { codes, drop, openApp, press, title } from './artist.mjs';

test('the findings of a file are those of the command line, with their messages and remedies', async (t) => {
  const page = await openApp(t);
  await page.setInputFiles('input[type=file]', testdata('mannequin-faulty.gltf'));
  await settle(page);
  const { findings } = validate(testdata('mannequin-faulty.gltf'));
  const cards = await page.locator('.finding').allTextContents();
  assert.equal(cards.length, findings.length);
  findings.forEach(({ code, message, help }, index) => {
    for (const text of [code, message, help]) assert.ok(cards[index].includes(text), text);
  });
});

test('an engine adds its own findings', async (t) => {
  const page = await openApp(t);
  await drop(page, testdata('mannequin.gltf'));
  assert.deepEqual(await codes(page), []);
  await page.getByLabel('Engine').selectOption('godot');
  await settle(page);
  const report = run('validate', testdata('mannequin.gltf'), '--target', 'godot', '--format', 'jsonl').stdout;
  const expected = JSON.parse(report).issues.messages.map(({ code }) => code);
  assert.ok(expected.some((code) => code.startsWith('TARGET_')));
  assert.deepEqual(await page.locator('.finding-head code').allTextContents(), expected);
});

test('no old verdict stands under an engine that could not be checked', async (t) => {
  const file = join(folderWith({ 'hero.gltf': MANNEQUIN }), 'hero.gltf');
  const page = await openApp(t);
  await drop(page, file);
  rmSync(file);
  await page.getByLabel('Engine').selectOption('godot');
  assert.match(await page.getByRole('alert').textContent(), /cannot read hero\.gltf/);
  assert.deepEqual(await page.locator('.verdict, .findings').allTextContents(), ['not checked yet', '']);
});

test('many files are listed worst first, and a new export replaces the old', async (t) => {
  const folder = folderWith({
    'a.gltf': MANNEQUIN,
    'b.gltf': FAULTY,
    'c.gltf': CHAIR,
    'd.glb': 'Kaydara FBX Binary  \0',
  });
  const page = await openApp(t);
  await drop(page, ...['a.gltf', 'b.gltf', 'c.gltf', 'd.glb'].map((name) => join(folder, name)));
  const listed = () => page.locator('.file > :nth-child(2)').allTextContents();
  assert.deepEqual(await listed(), ['b.gltf', 'd.glb', 'a.gltf', 'c.gltf']);
  await page.click('text=d.glb');
  await settle(page);
  assert.deepEqual(await codes(page), ['FILE_NOT_GLTF']);
  writeFileSync(join(folder, 'b.gltf'), MANNEQUIN);
  await drop(page, join(folder, 'b.gltf'));
  assert.deepEqual([await title(page), await codes(page)], ['b.gltf', []]);
  await press(page, 'All files');
  assert.deepEqual(await listed(), ['d.glb', 'a.gltf', 'b.gltf', 'c.gltf']);
});

test('a file that is no asset is called so', async (t) => {
  const folder = folderWith({ 'skin.png': cornerPng(), 'hero.fbx': 'Kaydara FBX Binary  \0' });
  const page = await openApp(t);
  await drop(page, join(folder, 'skin.png'));
  assert.match(await page.getByRole('alert').textContent(), /^skin\.png is no \.glb/);
  await drop(page, join(folder, 'hero.fbx'));
  assert.match(await page.locator('[data-code=FILE_NOT_GLTF]').textContent(), /FBX/);
});

test('compressed meshes show', { skip: NO_GLTF_TRANSFORM }, async (t) => {
  const { gltfpack, transform, TRANSFORMS } = await import('../../oracle/support/optimisers.mjs');
  const page = await openApp(t, { viewport: { width: 1300, height: 640 } });
  await drop(page, testdata('mannequin.gltf'));
  await page.uncheck('text=Constraints');
  await page.uncheck('text=Skeleton');
  const plain = await findPixels(page, isTeal);
  for (const file of [
    await transform(testdata('mannequin.gltf'), scratchPath('draco.glb'), ...TRANSFORMS.draco()),
    gltfpack(testdata('mannequin.gltf'), scratchPath('meshopt.glb'), '-cc'),
  ]) {
    await drop(page, file);
    assert.ok(file.endsWith(await title(page)));
    assert.ok(Math.abs((await findPixels(page, isTeal)).count / plain.count - 1) < 0.05, file);
  }
});

test('a KTX2 texture shows', async (t) => {
  const page = await openApp(t);
  await drop(page, written(paintedSquare(cornerKtx2())));
  const [red, green] = [await findPixels(page, isRed), await findPixels(page, isGreen)];
  assert.ok(red.x < green.x && red.y < green.y);
  assert.equal((await stageNotes(page)).trim(), '');
});

test('a file that three.js refuses gets its findings and its skeleton', async (t) => {
  const json = JSON.parse(MANNEQUIN);
  json.meshes[0].primitives[0].attributes.POSITION = 9999;
  const file = join(folderWith({ 'broken.gltf': JSON.stringify(json) }), 'broken.gltf');
  await assert.rejects(loadGeometry(file));
  const page = await openApp(t);
  await drop(page, file);
  assert.deepEqual(await codes(page), ['UNRESOLVED_REFERENCE']);
  assert.ok((await middleOf(page, 'bones')).height > 200);
  assert.match(await stageNotes(page), /leaves out 1 part of a mesh/);
});

test('long work shows its progress, and can be cancelled and started again', async (t) => {
  // The worker is held back, since how long real work takes depends on the machine.
  const beforeLoad = () => {
    const { postMessage } = Worker.prototype;
    window.isHeld = true;
    Worker.prototype.postMessage = function (message) {
      if (!(window.isHeld && message.call)) postMessage.call(this, message);
    };
  };
  const page = await openApp(t, { beforeLoad });
  await page.setInputFiles(
    'input[type=file]',
    ['mannequin', 'mannequin-faulty', 'chair'].map((name) => testdata(`${name}.gltf`)),
  );
  await page.getByText('Checking chair.gltf (1 of 3)').waitFor();
  const [worker] = page.workers();
  await Promise.all([new Promise((done) => worker.once('close', done)), press(page, 'Cancel')]);
  assert.equal(await page.getByText('not checked yet').count(), 3);
  await page.evaluate(() => (window.isHeld = false));
  await press(page, 'Start again');
  assert.deepEqual(await page.locator('.file .badge').allTextContents(), ['failed', 'passed', 'passed']);
});

test('the keyboard alone opens the demo, chooses a finding, turns the view and mends', async (t) => {
  const page = await openApp(t);
  const tabTo = async (selector, key = 'Tab') => {
    for (let presses = 0; !(await page.locator(selector).and(page.locator(':focus')).count()); presses++) {
      assert.ok(presses < 40, `the keyboard does not reach ${selector}`);
      await page.keyboard.press(key);
    }
  };
  const type = async (key) => {
    await page.keyboard.press(key);
    await settle(page);
  };
  await tabTo('text=Try the demo');
  await type('Enter');
  await tabTo('[data-code=SKIN_VERTEX_STRAY]');
  await type('Enter');
  assert.deepEqual(await labelled(page), ['RightFoot', 'RightHand']);
  await tabTo('.view', 'Shift+Tab');
  const front = await middleOf(page, 'bones');
  for (let turn = 0; turn < 4; turn++) await type('ArrowRight');
  assert.ok((await middleOf(page, 'bones')).width < front.width / 2);
  await type('+');
  assert.ok((await middleOf(page, 'bones')).height > 1.1 * front.height);
  await tabTo('#findings-tab');
  await type('ArrowRight');
  await tabTo('text=/^Apply/');
  await type('Enter');
  assert.equal(await title(page), 'demo-character.vrm, mended');
});

test('a narrow window shows the picture over the findings, and a dark one is dark', async (t) => {
  const page = await openApp(t, { viewport: { width: 360, height: 740 }, colorScheme: 'dark' });
  await press(page, 'Try the demo');
  const [view, finding] = await Promise.all(
    ['.view', '.finding >> nth=0'].map((each) => page.locator(each).boundingBox()),
  );
  assert.ok(view.height > 200 && finding.y > view.y + view.height && finding.y < 640);
  const overflows = (all) => all.filter((each) => each.scrollWidth > each.clientWidth).length;
  assert.equal(await page.locator('html, .screen, [role=tabpanel]').evaluateAll(overflows), 0);
  const dark = await findPixels(page, (...channels) => Math.max(...channels) < 90);
  assert.ok(dark.count > 0.7 * view.width * view.height);
});

test('without WebGL the page says so, and still finds and mends', async (t) => {
  const page = await openApp(t, { beforeLoad: () => (HTMLCanvasElement.prototype.getContext = () => null) });
  await press(page, 'Try the demo');
  assert.match(await stageNotes(page), /no WebGL/);
  await page.click('[data-code=SKIN_VERTEX_STRAY]');
  assert.deepEqual(await labelled(page), ['RightFoot', 'RightHand']);
  await press(page, 'Mend', 'tab');
  await press(page, 'Apply 1 safe repair');
  assert.deepEqual(await codes(page), ['UNEXPECTED_PROPERTY', 'SKIN_VERTEX_STRAY']);
});

test('names stay text', async (t) => {
  const name = '<img src=x>.gltf';
  const file = join(folderWith({ [name]: readFileSync(hostileAsset(true)) }), name);
  const page = await openApp(t);
  await drop(page, file);
  await page.click('[data-code=CONSTRAINT_CYCLE]');
  assert.equal((await labelled(page))[0], `${HOSTILE_NAME}LeftLowerArmTwist`);
  for (const tab of ['Mend', 'Play', 'Rig']) await press(page, tab, 'tab');
  assert.deepEqual([await title(page), await page.locator('img').count()], [name, 0]);
});
