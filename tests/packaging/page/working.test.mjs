// Mending and playing in gltf-rigcheck.html. What it hands out has to be what the command line writes.

import assert from 'node:assert/strict';
import { copyFileSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { springyAvatar, walk } from '../../../testdata/generate/walker.mjs';
import { findPixels, isPink, labelled, middleOf, settle } from '../../oracle/page/pages.mjs';
import { cornerPng, paintedSquare, written } from '../../oracle/page/squares.mjs';
import { khronosFindings } from '../../oracle/support/khronos.mjs';
import { ERROR, run, scratchPath, testdata, validate } from '../../oracle/support/tool.mjs';
import { folderWith, MANNEQUIN } from '../installed.mjs';
import { choose, codes, download, drop, openApp, press, title } from './artist.mjs';

const codesIn = (file) => validate(file).findings.map(({ code }) => code);

function assertAsWritten(downloaded, ...command) {
  const output = scratchPath(basename(downloaded));
  run(...command, '-o', output);
  assert.ok(readFileSync(downloaded).equals(readFileSync(output)), command.join(' '));
}

test('the safe repairs take one button, an unsafe one its own tick, and the download is sound', async (t) => {
  const [error, misspelt, stray] = ['ACCESSOR_WEIGHTS_NON_NORMALIZED', 'UNEXPECTED_PROPERTY', 'SKIN_VERTEX_STRAY'];
  const page = await openApp(t);
  await press(page, 'Try the demo');
  await page.click(`[data-code=${stray}]`);
  await press(page, 'Mend', 'tab');
  await press(page, 'Apply 1 safe repair');
  const safe = await download(page, 'Download demo-character-mended.vrm');
  assert.deepEqual(codesIn(safe), [misspelt, stray]);
  assert.deepEqual(await khronosFindings(safe, ERROR), []);

  await page.getByRole('checkbox', { name: /freed 1 vertex/ }).check();
  await settle(page);
  assert.deepEqual(await page.locator('.mended td').allTextContents(), ['1', '0', '2', '1']);
  assert.deepEqual(codesIn(await download(page, 'Download demo-character-mended.vrm')), [misspelt]);
  assert.deepEqual([await codes(page), await labelled(page)], [[misspelt], []]);
  await press(page, 'Before');
  assert.deepEqual([await title(page), await codes(page)], ['demo-character.vrm', [error, misspelt, stray]]);
  assert.ok((await findPixels(page, isPink)).count > 0);
});

test('a mend outlasts a look at other files, follows the engine, and is undone by its tick', async (t) => {
  const page = await openApp(t);
  await drop(page, testdata('chair.gltf'));
  await drop(page, testdata('mannequin-faulty.gltf'));
  await press(page, 'Mend', 'tab');
  await page.click('text=/^Apply/');
  await settle(page);
  await press(page, 'All files');
  await page.getByLabel('Engine').selectOption('godot');
  await page.click('text=mannequin-faulty.gltf');
  await press(page, 'Mend', 'tab');
  assert.equal(await title(page), 'mannequin-faulty.gltf, mended');
  const warnings = (file) =>
    String(JSON.parse(run('validate', file, '--target', 'godot', '--format', 'jsonl').stdout).issues.numWarnings);
  const files = [testdata('mannequin-faulty.gltf'), await download(page, /^Download/)];
  assert.deepEqual((await page.locator('.mended td').allTextContents()).slice(2), files.map(warnings));

  const misspelt = MANNEQUIN.toString().replace(/"weight": 0\.5/, '"wieght": 0.5');
  await drop(page, join(folderWith({ 'typo.gltf': misspelt }), 'typo.gltf'));
  await press(page, 'Mend', 'tab');
  await page.check('.guess');
  await press(page, 'Apply 1 ticked');
  await page.uncheck('.guess');
  await settle(page);
  assert.deepEqual([await title(page), await page.locator('.mended button').count()], ['typo.gltf', 0]);
});

test('a mended .gltf works beside its files, or as one .glb', async (t) => {
  const json = JSON.parse(MANNEQUIN);
  const data = Buffer.from(json.buffers[0].uri.split(',')[1], 'base64');
  json.buffers[0].uri = 'body.bin';
  delete json.accessors[json.meshes[0].primitives[0].attributes.POSITION].min;
  const folder = folderWith({ 'body.gltf': JSON.stringify(json), 'body.bin': data });
  assert.equal(validate(join(folder, 'body.gltf')).status, 1);
  const page = await openApp(t);
  await drop(page, join(folder, 'body.gltf'), join(folder, 'body.bin'));
  await press(page, 'Mend', 'tab');
  await page.click('text=/^Apply/');
  copyFileSync(await download(page, 'Download body-mended.gltf'), join(folder, 'mended.gltf'));
  for (const file of [join(folder, 'mended.gltf'), await download(page, 'as one .glb')])
    assert.deepEqual(validate(file), { status: 0, findings: [] });
});

test('a dropped motion plays, with planted feet and springs, and its bake can be downloaded', async (t) => {
  const [avatar, motion] = [written(springyAvatar(), 'avatar.vrm'), written(walk(2), 'walk.vrma')];
  const page = await openApp(t);
  await drop(page, avatar);
  const standing = await middleOf(page, 'bones');
  await drop(page, motion);
  assert.deepEqual(
    [await title(page), await page.locator('.timeline option').allTextContents()],
    ['avatar.vrm', ['Walk']],
  );
  assert.ok((await middleOf(page, 'bones')).width < 0.7 * standing.width);
  assertAsWritten(await download(page, 'Download the bake'), 'bake', avatar, '--motion', motion);

  await page.check('text=Swing the springs');
  await page.check('text=Plant the feet');
  assertAsWritten(
    await download(page, 'Download the bake'),
    'bake',
    avatar,
    '--motion',
    motion,
    '--springs',
    '--plant-feet',
  );
});

test('the springs move the hair, and the view stays at its instant', async (t) => {
  const page = await openApp(t);
  await press(page, 'Try the demo');
  await press(page, 'Play', 'tab');
  await page.selectOption('#motion', 'demo-walk.vrma');
  await settle(page);
  await page.fill('.timeline input', '100');
  const bones = async () => {
    await settle(page);
    return (await page.locator('.overlay .bones .rim').getAttribute('d')).split('M');
  };
  const stiff = await bones();
  await page.check('text=Swing the springs');
  // The ponytail has four bones.
  assert.equal((await bones()).filter((bone, index) => bone !== stiff[index]).length, 4);
  assert.equal(await page.locator('.clock').textContent(), '1.67 s');
});

test('a chair that comes with the character seats it', async (t) => {
  const [character, chair] = [testdata('mannequin.gltf'), testdata('chair.gltf')];
  const page = await openApp(t);
  await drop(page, chair, character);
  assert.equal(await title(page), 'mannequin.gltf');
  assert.ok((await middleOf(page, 'seats')).height > 100);
  assertAsWritten(await download(page, 'Download the bake'), 'bake', character, '--sit', chair, '--sit-arms');
});

test('a motion goes to the character that was dropped just before, and stays through its new export', async (t) => {
  const [avatar, motion] = [written(springyAvatar(), 'avatar.vrm'), written(walk(2), 'walk.vrma')];
  const page = await openApp(t);
  await drop(page, testdata('mannequin.gltf'));
  const files = [avatar, motion].map((file) => [basename(file), [...readFileSync(file)]]);
  await page.evaluate((all) => {
    for (const [name, bytes] of all) {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    }
  }, files);
  const shown = async () => [await title(page), await page.locator('.timeline option').allTextContents()];
  await settle(page);
  assert.deepEqual(await shown(), ['avatar.vrm', ['Walk']]);
  await drop(page, avatar);
  assert.deepEqual(await shown(), ['avatar.vrm', ['Walk']]);

  await drop(page, written(paintedSquare(cornerPng()), 'stool.glb'));
  assert.match(await page.getByRole('alert').textContent(), /stool\.glb has no seat.*export the chair with/);
});

test('a motion that cannot be played says why', async (t) => {
  const motion = written(walk(1), 'walk.vrma');
  const page = await openApp(t);
  await drop(page, testdata('mannequin-faulty.gltf'));
  await drop(page, motion);
  assert.match(await page.getByRole('alert').textContent(), /no defined pose.*follows/s);
  assert.ok(await page.getByRole('button', { name: 'Download the bake' }).isDisabled());
  await press(page, 'Findings', 'tab');
  await drop(page, testdata('mannequin.gltf'));
  await press(page, 'Play', 'tab');
  await choose(page, 'Open a chair', motion);
  assert.match(await page.getByRole('alert').textContent(), /walk\.vrma has no seat/);
});
