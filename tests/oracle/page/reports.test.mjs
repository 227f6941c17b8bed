// The pages that validate, inspect and bake write, in headless Chromium.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { floats, GltfBuilder } from '../../../testdata/generate/gltf-builder.mjs';
import { buildMannequin } from '../../../testdata/generate/mannequin.mjs';
import { boneIndex } from '../../../testdata/generate/skeleton.mjs';
import { springyAvatar } from '../../../testdata/generate/walker.mjs';
import { HOSTILE_NAME, hostileAsset } from '../support/hostile.mjs';
import { Patient } from '../support/planting.mjs';
import { run, scratchPath, testdata } from '../support/tool.mjs';
import {
  findPixels,
  isGreen,
  isPink,
  isRed,
  isTeal,
  labelled,
  labels,
  layer,
  middleOf,
  openPage,
  settle,
  stageNotes,
} from './pages.mjs';
import { addSquare, cornerKtx2, cornerPng, paintedSquare, written } from './squares.mjs';

async function open(t, [command, ...args], options) {
  const file = scratchPath('page.html');
  run(command, ...args, ...(command === 'bake' ? ['--preview', file] : ['--format', 'html', '-o', file]));
  const page = await openPage(t, file, options);
  await settle(page);
  return page;
}

/** The wrist goes from 120° to 240° in a second, so its half-weight twist bone flips at 0.5 s. */
function spinningWrist() {
  const builder = buildMannequin();
  const values = [0.5, -0.5].map((w) => [0.8660254, 0, 0, w]);
  builder.addClip('Spin', [{ node: boneIndex('LeftHand'), path: 'rotation', times: [0, 1], values }]);
  return written(builder);
}

test('choosing a finding marks its bones and goes there, and a cycle shows as a loop', async (t) => {
  const page = await open(t, ['validate', testdata('mannequin-faulty.gltf')]);
  assert.deepEqual(await labelled(page), []);
  const whole = await middleOf(page, 'bones');
  await page.click('[data-code=VALUE_NOT_ALLOWED]');
  assert.deepEqual(await labelled(page), ['LeftUpperArm', 'LeftUpperArmTwist']);
  const [chosen, view] = [await middleOf(page, 'chosen-joints'), await page.locator('.view').boundingBox()];
  assert.ok(Math.hypot(chosen.x - view.width / 2, chosen.y - view.height / 2) < 5);
  assert.ok((await middleOf(page, 'bones')).height > 2 * whole.height);

  await page.click('[data-code=CONSTRAINT_CYCLE]');
  assert.deepEqual(await labelled(page), ['LeftLowerArmTwist', 'RightLowerArmTwist']);
  assert.equal((await page.locator('.overlay .loop .rim').getAttribute('d')).match(/C/g).length, 2);
  await page.click('[data-code=CONSTRAINT_CYCLE]');
  assert.deepEqual(await labelled(page), []);
});

test('a finding about vertices marks them where they are, in any pose', async (t) => {
  const patient = new Patient(testdata('mannequin.gltf'));
  const [{ joints, weights, positions, nodes, vertices }] = patient.surfaces;
  const furthestLeft = vertices.reduce((best, each) => (positions.get(each)[0] > positions.get(best)[0] ? each : best));
  joints.set(furthestLeft, [nodes.indexOf(boneIndex('RightFoot')), 0, 0, 0]);
  weights.set(furthestLeft, [1, 0, 0, 0]);
  const page = await open(t, ['validate', patient.write()]);
  assert.equal((await findPixels(page, isPink)).count, 0);
  await page.click('[data-code=SKIN_VERTEX_STRAY]');
  const [mark, atRest] = [await findPixels(page, isPink), await labels(page)];
  // The character faces the camera, so its left hand is on the right of the screen.
  assert.ok(mark.x > atRest.LeftHand.x && atRest.LeftHand.x > atRest.RightFoot.x && mark.y < atRest.RightFoot.y);
  // The clip lowers the arm and holds the foot still, so the vertex is left behind.
  await page.selectOption('.timeline select', 'Wave');
  assert.ok((await labels(page)).LeftHand.y > atRest.LeftHand.y + 50);
  assert.ok(Math.abs((await findPixels(page, isPink)).y - mark.y) < 1);
});

test('the camera goes round to a mark on the back', async (t) => {
  const patient = new Patient(testdata('mannequin.gltf'));
  const { weights, positions, vertices } = patient.surfaces[1];
  const hindmost = vertices.reduce((best, each) => (positions.get(each)[2] < positions.get(best)[2] ? each : best));
  weights.set(hindmost, [0, 0, 0, 0]);
  const page = await open(t, ['validate', patient.write()]);
  await page.click('[data-code=ACCESSOR_WEIGHTS_NON_NORMALIZED]');
  await page.click('#rig-tab');
  await page.click('.row:has-text("LeftLowerArmTwist")');
  // From the front, the left hand would be further to the right than its forearm.
  const { LeftHand, LeftLowerArmTwist } = await labels(page);
  assert.ok(LeftHand.x < LeftLowerArmTwist.x);
});

test('a finding in a clip goes to its clip and its instant', async (t) => {
  const page = await open(t, ['validate', spinningWrist()]);
  await page.click('[data-code=CONSTRAINT_FLIPS]');
  assert.equal(await page.locator('.timeline option:checked').textContent(), 'Spin');
  assert.equal(await page.locator('.clock').textContent(), '0.50 s');
});

test('each layer can be switched, and the weights of a joint show as heat', async (t) => {
  const builder = springyAvatar();
  builder.extend(builder.json.nodes[0], 'OMI_seat', { back: [0, 0, -0.2], knee: [0, 0, 0.2], foot: [0, -0.4, 0.2] });
  const page = await open(t, ['inspect', written(builder)]);
  for (const [name, kind] of [
    ['Spring colliders', 'colliders'],
    ['Constraints', 'constraints'],
    ['Seats', 'seats'],
    ['Sockets', 'socket-x'],
    ['Skeleton', 'bones'],
  ]) {
    for (const isOn of [true, false]) {
      await layer(page, name).setChecked(isOn);
      await settle(page);
      assert.equal(await page.locator(`.overlay .${kind}`).count(), Number(isOn), name);
    }
  }
  const shirt = await findPixels(page, isTeal);
  assert.ok(shirt.count > 3000);
  assert.equal((await findPixels(page, isRed)).count, 0);
  await page.selectOption('.toolbar select', { label: 'LeftUpperLeg' });
  const thigh = await findPixels(page, isRed);
  assert.ok(thigh.count > 500 && thigh.x > shirt.x && thigh.y > shirt.y);
  await page.selectOption('.toolbar select', '');
  await layer(page, 'Mesh').uncheck();
  assert.equal((await findPixels(page, isTeal)).count, 0);
});

test('a click on a joint shows its weights', async (t) => {
  const page = await open(t, ['validate', testdata('mannequin-faulty.gltf')]);
  await page.click('#rig-tab');
  await page.click('summary:has-text("Nodes")');
  await page.click('details:last-child .row:has-text("LeftLowerLeg")');
  await page.locator('.view').click({ position: await middleOf(page, 'chosen-joints') });
  assert.match(await page.locator('.heat').textContent(), /^Weight of LeftLowerLeg/);
  assert.ok((await findPixels(page, isRed)).count > 500);
});

test('a texture lies the right way round, and follows its transform', async (t) => {
  const redFromGreen = async (edit) => {
    const page = await open(t, ['inspect', written(paintedSquare(cornerPng(), edit))]);
    const [red, green] = [await findPixels(page, isRed), await findPixels(page, isGreen)];
    return [Math.sign(red.x - green.x), Math.sign(red.y - green.y)];
  };
  const moved = (transform) => (builder, texture) => builder.extend(texture, 'KHR_texture_transform', transform);
  assert.deepEqual(await redFromGreen(), [-1, -1]);
  assert.deepEqual(await redFromGreen(moved({ offset: [0.5, 0] })), [1, -1]);
  // A quarter turn takes (u, v) to (v, -u), which is in the red pixel for u above a half and v below it.
  assert.deepEqual(await redFromGreen(moved({ rotation: Math.PI / 2 })), [1, -1]);
});

test('a report says that it cannot decode a KTX2 texture', async (t) => {
  const page = await open(t, ['inspect', written(paintedSquare(cornerKtx2()))]);
  assert.match(await stageNotes(page), /could not decode 1 texture/);
});

test('a weight past the fourth moves the surface', async (t) => {
  const builder = new GltfBuilder();
  const paint = (baseColorFactor) => ({ pbrMetallicRoughness: { baseColorFactor } });
  addSquare(builder, paint([0, 1, 0, 1]));
  const { attributes } = addSquare(builder, paint([1, 0, 0, 1]), { skin: 0 });
  // Four joints below hold a tenth each, and one above holds the rest: 0.4 * -3 + 0.6 * 4 is 1.2 m up.
  builder.add('skins', { joints: [-3, -3, -3, -3, 4].map((y) => builder.addNode({ translation: [0, y, 0] })) });
  const each = (row) => Array(4).fill(row);
  [
    [
      [0, 1, 2, 3],
      [0.1, 0.1, 0.1, 0.1],
    ],
    [
      [4, 0, 0, 0],
      [0.6, 0, 0, 0],
    ],
  ].forEach(([joints, weights], set) => {
    attributes[`JOINTS_${set}`] = builder.addAccessor(Uint8Array.from(each(joints).flat()), 'VEC4');
    attributes[`WEIGHTS_${set}`] = builder.addAccessor(floats(each(weights)), 'VEC4');
  });
  const page = await open(t, ['inspect', written(builder)]);
  assert.ok((await findPixels(page, isRed)).y < (await findPixels(page, isGreen)).y);
});

test('many files get an index, worst first', async (t) => {
  const page = await open(t, ['validate', testdata('chair.gltf'), testdata('mannequin-faulty.gltf'), 'absent.glb']);
  assert.deepEqual(await page.locator('.index .badge').allTextContents(), ['failed', 'failed', 'passed']);
  await page.click('text=absent.glb');
  await page.getByText('the file could not be opened').waitFor();
  await page.click('text=All files');
  await page.click('text=chair.gltf');
  await page.locator('.overlay .sitters').waitFor();
});

test("a bake's slider moves the rig, and a flip is marked where it happens", async (t) => {
  const page = await open(t, ['bake', spinningWrist()]);
  await page.click('.plot:has-text("RightLowerArmTwist")');
  const lowered = (await labels(page)).RightLowerArmTwist;
  await page.fill('.timeline input', '40');
  assert.ok((await labels(page)).RightLowerArmTwist.y < lowered.y - 50);
  assert.equal(await page.locator('.plot .curve').count(), 6);
  assert.equal(await page.locator('.flip').count(), 0);
  await page.selectOption('.timeline select', 'Spin');
  const flipped = await page.locator('.plot', { has: page.locator('.flip') }).textContent();
  assert.match(flipped, /^LeftLowerArmTwist flips at 0\.50 s60\.0°/);
});

test('without WebGL the page says so, and still has the findings and the skeleton', async (t) => {
  const beforeLoad = () => (HTMLCanvasElement.prototype.getContext = () => null);
  const page = await open(t, ['validate', testdata('mannequin-faulty.gltf')], { beforeLoad });
  assert.match(await stageNotes(page), /no WebGL/);
  await page.click('[data-code=CONSTRAINT_CYCLE]');
  assert.equal((await labelled(page)).length, 2);
  assert.ok((await middleOf(page, 'bones')).height > 100);
});

test('names stay text', async (t) => {
  for (const command of ['validate', 'inspect', 'bake']) {
    await t.test(command, async (part) => {
      const page = await open(part, [command, hostileAsset(command !== 'bake')]);
      await page.click('#rig-tab');
      await page.click('summary:has-text("Nodes")');
      await page.click('details:last-child .row');
      assert.deepEqual(await labelled(page), [`${HOSTILE_NAME}Hips`]);
      assert.equal(await page.locator('img, h1 i').count(), 0);
    });
  }
});
