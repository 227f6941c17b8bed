// The HTML pages, in headless Chromium.

import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { writeEdited } from './support/asset-file.mjs';
import { launchBrowser } from './support/browser.mjs';
import { HOSTILE_NAME, hostileAsset } from './support/hostile.mjs';
import { Patient } from './support/planting.mjs';
import { run, scratchPath, testdata } from './support/tool.mjs';

const browser = await launchBrowser();
after(() => browser.close());

/** Opens what a command writes, and fails the test if the page logs or requests anything. */
async function open(t, command, ...args) {
  const file = scratchPath('page.html');
  run(command, ...args, ...(command === 'bake' ? ['--preview', file] : ['--format', 'html', '-o', file]));
  assert.ok(statSync(file).size < 1e6);
  const page = await browser.newPage();
  const events = [];
  page.on('console', (message) => events.push(message.text()));
  page.on('pageerror', (error) => events.push(error.stack));
  page.on('request', (request) => events.push(request.url()));
  t.after(() => assert.deepEqual(events, [pathToFileURL(file).href]));
  await page.goto(pathToFileURL(file).href);
  return page;
}

const highlighted = async (page) => (await page.locator('#front .joint.highlighted title').allTextContents()).sort();
const placeOf = (page, view, name) =>
  page
    .locator(`#${view} .joint`, { hasText: new RegExp(`^${name}$`) })
    .evaluate(({ cx, cy }) => [cx, cy].map((each) => each.baseVal.value));

test('choosing a finding highlights its bones, and a cycle shows as a loop', async (t) => {
  const page = await open(t, 'validate', testdata('mannequin-faulty.gltf'));
  assert.deepEqual(await highlighted(page), []);
  await page.click('[data-code=VALUE_NOT_ALLOWED]');
  assert.deepEqual(await highlighted(page), ['LeftUpperArm', 'LeftUpperArmTwist']);
  await page.click('[data-code=CONSTRAINT_CYCLE]');
  assert.deepEqual(await highlighted(page), ['LeftLowerArmTwist', 'RightLowerArmTwist']);
  assert.equal(await page.locator('#front .arrow.loop.highlighted').count(), 2);
});

test('choosing a finding about vertices marks them where they are', async (t) => {
  const patient = new Patient(testdata('mannequin.gltf'));
  const [{ joints, weights, positions, nodes, vertices }] = patient.surfaces;
  const furthestLeft = vertices.reduce((best, each) => (positions.get(each)[0] > positions.get(best)[0] ? each : best));
  joints.set(furthestLeft, [nodes.findIndex((node) => patient.json.nodes[node].name === 'RightFoot'), 0, 0, 0]);
  weights.set(furthestLeft, [1, 0, 0, 0]);
  const page = await open(t, 'validate', patient.write());
  assert.equal(await page.locator('#front .mark').count(), 0);
  await page.click('[data-code=SKIN_VERTEX_STRAY]');
  assert.ok((await highlighted(page)).includes('RightFoot'));
  const x = await page.locator('#front .mark').evaluate(({ cx }) => cx.baseVal.value);
  assert.ok(x > (await placeOf(page, 'front', 'LeftLowerArm'))[0]);
});

test('the three views show the rig the right way round', async (t) => {
  const page = await open(t, 'inspect', testdata('mannequin.gltf'));
  const step = async (view, from, to) => {
    const [a, b] = [await placeOf(page, view, from), await placeOf(page, view, to)];
    return b.map((value, axis) => Math.sign(Math.round(value - a[axis])));
  };
  assert.deepEqual(await step('front', 'Hips', 'LeftHand'), [1, -1]);
  assert.deepEqual(await step('side', 'LeftFoot', 'LeftToes'), [-1, 1]);
  assert.deepEqual(await step('top', 'Hips', 'LeftToes'), [1, 1]);
  for (const [kind, count] of [
    ['arrow', 6],
    ['axis-0', 3],
  ])
    assert.equal(await page.locator(`#side .${kind}`).count(), count);
  assert.ok((await page.locator('#top .mesh').count()) > 0);
});

test('many files get an index, worst first', async (t) => {
  const page = await open(t, 'validate', testdata('chair.gltf'), testdata('mannequin-faulty.gltf'), 'absent.glb');
  assert.deepEqual(await page.locator('#index .badge').allTextContents(), ['failed', 'failed', 'passed']);
  await page.click('text=absent.glb');
  await page.click('#back');
  await page.click('text=chair.gltf');
  await page.waitForSelector('#side .figure', { state: 'attached' });
  assert.equal(await page.locator('#side .seat-point').count(), 3);
});

test("a bake's slider moves the rig, and a flip is marked where it happens", async (t) => {
  // The wrist goes from 120° to 240° in a second, so its half-weight twist bone flips at 0.5 s.
  const keys = new Float32Array([0, 1, 0.8660254, 0, 0, 0.5, 0.8660254, 0, 0, -0.5]);
  const asset = writeEdited(testdata('mannequin.gltf'), scratchPath('flip.gltf'), (json) => {
    const uri = `data:application/octet-stream;base64,${Buffer.from(keys.buffer).toString('base64')}`;
    const bufferView =
      json.bufferViews.push({ buffer: json.buffers.push({ uri, byteLength: 40 }) - 1, byteLength: 40 }) - 1;
    const common = { bufferView, componentType: 5126, count: 2 };
    const input = json.accessors.push({ ...common, type: 'SCALAR', min: [0], max: [1] }) - 1;
    const output = json.accessors.push({ ...common, type: 'VEC4', byteOffset: 8 }) - 1;
    const target = { node: json.nodes.findIndex(({ name }) => name === 'LeftHand'), path: 'rotation' };
    json.animations.push({ name: 'Spin', samplers: [{ input, output }], channels: [{ sampler: 0, target }] });
  });
  const page = await open(t, 'bake', asset);
  const lowered = await placeOf(page, 'front', 'RightHand');
  await page.fill('#controls input', '40');
  assert.ok((await placeOf(page, 'front', 'RightHand'))[1] < lowered[1] - 50);
  assert.equal(await page.locator('.plot .curve').count(), 6);
  assert.equal(await page.locator('.flip').count(), 0);
  await page.selectOption('#controls select', { index: 1 });
  assert.match(
    await page.locator('.plot', { has: page.locator('.flip') }).textContent(),
    /^LeftLowerArmTwist flips at 0\.50 s60\.0°/,
  );
});

test('names stay text', async (t) => {
  for (const command of ['validate', 'inspect', 'bake']) {
    await t.test(command, async (part) => {
      const page = await open(part, command, hostileAsset(command !== 'bake'));
      assert.equal(await page.locator('img, i').count(), 0);
      assert.equal(await page.locator('#front [data-node="0"] title').textContent(), `${HOSTILE_NAME}Hips`);
    });
  }
});
