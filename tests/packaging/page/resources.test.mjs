// How gltf-rigcheck.html finds the other files that a .gltf needs.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { findPixels, isRed, stageNotes } from '../../oracle/page/pages.mjs';
import { cornerPng, paintedSquare } from '../../oracle/page/squares.mjs';
import { testdata } from '../../oracle/support/tool.mjs';
import { folderWith } from '../installed.mjs';
import { choose, codes, drop, openApp, press, title } from './artist.mjs';

/** Gives the files of a textured square that keeps its data and its image apart. */
function squareInParts(imageUri = 'images/a%20skin.png') {
  const json = paintedSquare(cornerPng()).toEmbedded();
  const data = Buffer.from(json.buffers[0].uri.split(',')[1], 'base64');
  json.buffers[0].uri = 'data.bin';
  json.images[0] = { uri: imageUri };
  return { 'square.gltf': JSON.stringify(json), 'data.bin': data, 'images/a skin.png': cornerPng() };
}

const missing = (page) => page.locator('.missing code').allTextContents();

test('a missing file is named, and can be dropped or chosen', async (t) => {
  const folder = folderWith({ ...squareInParts(), 'other.png': cornerPng() });
  const page = await openApp(t);
  await drop(page, join(folder, 'square.gltf'));
  assert.deepEqual(await missing(page), ['data.bin', 'images/a skin.png']);
  await drop(page, join(folder, 'data.bin'));
  assert.deepEqual(await missing(page), ['images/a skin.png']);
  await choose(page, 'Add images/a skin.png', join(folder, 'other.png'));
  assert.deepEqual([await missing(page), await codes(page)], [[], []]);
  assert.deepEqual(await page.locator('.stand-ins code').allTextContents(), ['other.png as images/a skin.png']);
  assert.ok((await findPixels(page, isRed)).count > 1000);
});

test('a folder brings its files, and a wrong path in it stays a fault', async (t) => {
  const page = await openApp(t);
  await drop(page, folderWith(squareInParts()));
  assert.deepEqual([await codes(page), await page.locator('.notice').count()], [[], 0]);
  await choose(page, 'Open a folder', folderWith(squareInParts('a%20skin.png')));
  assert.deepEqual([await codes(page), await missing(page)], [['IO_ERROR'], ['a skin.png']]);
  await drop(page, folderWith(squareInParts('Images/a%20skin.png')));
  assert.match(await page.locator('[data-code=IO_ERROR]').textContent(), /make the letter case match/);
});

test("one asset never gets another's files, and the newest file for a path counts", async (t) => {
  const parts = squareInParts('skin.png');
  const first = folderWith({ ...parts, 'skin.png': cornerPng() });
  const second = folderWith({
    ...parts,
    'other.gltf': parts['square.gltf'],
    'skin.png': 'no image',
    'wrong.png': 'no',
  });
  const page = await openApp(t);
  await drop(page, ...['square.gltf', 'data.bin', 'skin.png'].map((name) => join(first, name)));
  await drop(page, join(second, 'other.gltf'));
  assert.deepEqual(await missing(page), ['data.bin', 'skin.png']);
  await drop(page, join(second, 'data.bin'));
  await choose(page, 'Add skin.png', join(second, 'wrong.png'));
  assert.match(await stageNotes(page), /could not decode/);
  await drop(page, join(first, 'skin.png'));
  assert.ok((await findPixels(page, isRed)).count > 1000);

  await drop(page, join(second, 'skin.png'));
  await press(page, 'All files');
  await page.click('text=square.gltf');
  assert.ok((await findPixels(page, isRed)).count > 1000);
});

test('a file that came before its asset is used, and the page says so', async (t) => {
  const folder = folderWith(squareInParts());
  const page = await openApp(t);
  await drop(page, join(folder, 'data.bin'));
  await drop(page, join(folder, 'square.gltf'));
  assert.deepEqual(await page.locator('.stand-ins code').allTextContents(), ['data.bin']);
});

test("a chair's missing file is named, and the chair shows once it comes", async (t) => {
  const json = JSON.parse(readFileSync(testdata('chair.gltf')));
  const data = Buffer.from(json.buffers[0].uri.split(',')[1], 'base64');
  json.buffers[0].uri = 'chair.bin';
  const folder = folderWith({ 'chair.gltf': JSON.stringify(json), 'chair.bin': data });
  const page = await openApp(t);
  await drop(page, testdata('mannequin.gltf'));
  await drop(page, join(folder, 'chair.gltf'));
  assert.deepEqual(await missing(page), ['chair.bin']);
  await drop(page, join(folder, 'chair.bin'));
  assert.deepEqual(
    [await title(page), await missing(page), (await stageNotes(page)).trim()],
    ['mannequin.gltf', [], ''],
  );
});
