// gltf-rigcheck.html on files that we did not make.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { khronosFindings } from '../../oracle/support/khronos.mjs';
import { bake, ERROR, scratchPath, sharedOrSkip, validate } from '../../oracle/support/tool.mjs';

const [FIELD, CORPUS] = [sharedOrSkip('field'), sharedOrSkip('corpus')];
// These start the browser, so they wait until it is sure to be needed.
const { findPixels, isPink, labels, middleOf, settle } = await import('../../oracle/page/pages.mjs');
const { codes, download, drop, openApp, press } = await import('./artist.mjs');

test('a vertex of the hand that follows the foot is shown on the hand, and mended', async (t) => {
  const page = await openApp(t);
  await drop(page, join(FIELD, 'skins/hand-vertex-on-foot.gltf'));
  assert.deepEqual(await codes(page), ['SKIN_VERTEX_STRAY']);
  await page.click('[data-code=SKIN_VERTEX_STRAY]');
  const [mark, joints] = [await findPixels(page, isPink), Object.entries(await labels(page))];
  const distanceTo = (pattern) => {
    const [, { x, y }] = joints.find(([name]) => pattern.test(name));
    return Math.hypot(x - mark.x, y - mark.y);
  };
  assert.ok(4 * distanceTo(/Hand/) < distanceTo(/Foot/));

  await press(page, 'Mend', 'tab');
  await page.check('.guess');
  await press(page, 'Apply 1 ticked');
  assert.deepEqual(validate(await download(page, /^Download/)), { status: 0, findings: [] });
});

test('a real file with errors is mended, as the Khronos validator agrees', async (t) => {
  const file = join(CORPUS, 'rigs/alpaca.glb');
  assert.notDeepEqual(await khronosFindings(file, ERROR), []);
  const page = await openApp(t);
  await drop(page, file);
  await press(page, 'Mend', 'tab');
  await page.click('text=/^Apply/');
  const mended = await download(page, /^Download/);
  assert.equal(validate(mended).status, 0);
  assert.deepEqual(await khronosFindings(mended, ERROR), []);
});

test('a BVH walk plays on a real avatar', async (t) => {
  const [avatar, motion] = [join(CORPUS, 'real/avatars/cool_banana.vrm'), join(CORPUS, 'bvh/cmu-walk.bvh')];
  const isYellow = (red, green, blue) => red > 170 && green > 140 && blue < 100;
  const page = await openApp(t, { reducedMotion: 'no-preference' });
  await drop(page, avatar);
  const standing = await middleOf(page, 'bones');
  await drop(page, motion);
  await page.waitForFunction(() => document.querySelector('.timeline input').valueAsNumber > 0);
  await press(page, 'Pause');
  const poses = new Set();
  for (const frame of ['40', '120', '200']) {
    await page.fill('.timeline input', frame);
    // The arms have come down from the T-pose, and the camera has kept up with the walk.
    const bones = await middleOf(page, 'bones');
    assert.ok(bones.width < 0.8 * standing.width);
    assert.ok((await findPixels(page, isYellow)).count > 3000);
    poses.add(bones.width);
  }
  assert.equal(poses.size, 3);
  await page.check('text=Plant the feet');
  await settle(page);
  const expected = bake(avatar, scratchPath('walking.glb'), '--motion', motion, '--plant-feet');
  assert.ok(readFileSync(await download(page, 'Download the bake')).equals(readFileSync(expected)));
});

test("a motion in a .glb plays, and any of a vehicle's seats can be chosen", async (t) => {
  const [avatar, motion, car] = ['avatars/SampleBot.vrm', 'motions/walk.glb', 'seats/simple_car.gltf'].map((name) =>
    join(CORPUS, 'real', name),
  );
  const page = await openApp(t);
  const assertBakedAs = async (...flags) => {
    const expected = bake(avatar, scratchPath('baked.glb'), ...flags);
    assert.ok(readFileSync(await download(page, 'Download the bake')).equals(readFileSync(expected)), flags[0]);
  };
  await drop(page, avatar);
  await drop(page, motion);
  await assertBakedAs('--motion', motion);
  await drop(page, car);
  const [seat] = await page.getByLabel('Seat', { exact: true }).selectOption({ index: 2 });
  await settle(page);
  await assertBakedAs('--sit', `${car}#${seat}`, '--sit-arms');
});
