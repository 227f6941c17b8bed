// Opens pages from disk in headless Chromium, with no network, and reads what a person would see on them.

import assert from 'node:assert/strict';
import { after } from 'node:test';
import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../support/browser.mjs';

const browser = await launchBrowser();
after(() => browser.close());

/** Fails the test if the page logs, throws or requests anything. The camera does not glide, unless the options say so. */
export async function openPage(t, file, { beforeLoad, ...options } = {}) {
  const viewport = { width: 1000, height: 640 };
  const context = await browser.newContext({ offline: true, reducedMotion: 'reduce', viewport, ...options });
  const page = await context.newPage();
  // Without a graphics card, and beside other tests, a frame can take seconds.
  page.setDefaultTimeout(120_000);
  const address = pathToFileURL(file).href;
  const events = [];
  await context.route(/^(?!file:|blob:)/, (route) => route.abort());
  context.on('request', (request) => request.url().startsWith('blob:') || events.push(request.url()));
  // Chromium itself remarks on the speed of drawing without a graphics card.
  page.on('console', (message) => message.text().includes('GPU stall') || events.push(message.text()));
  page.on('pageerror', (error) => events.push(error.stack));
  t.after(async () => {
    await context.close();
    assert.deepEqual(events, [address]);
  });
  if (beforeLoad) await page.addInitScript(beforeLoad);
  await page.goto(address);
  return page;
}

/** Waits until the page has no work left, and has drawn its last change. */
export async function settle(page) {
  const nextFrames = () =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await nextFrames();
  await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
  await nextFrames();
}

/** Gives the middle of all that the overlay draws of one kind, in the pixels of the view. */
export async function middleOf(page, kind) {
  await settle(page);
  return page.locator(`.overlay .${kind} .rim`).evaluate((path) => {
    const { x, y, width, height } = path.getBBox();
    return { x: x + width / 2, y: y + height / 2, width, height };
  });
}

/** Maps the name of each chosen joint to where its label is. */
export async function labels(page) {
  await settle(page);
  const read = (texts) =>
    texts.map(({ textContent, x, y }) => [textContent, { x: x.baseVal[0].value, y: y.baseVal[0].value }]);
  return Object.fromEntries(await page.locator('.overlay text').evaluateAll(read));
}

export const labelled = async (page) => Object.keys(await labels(page)).sort();

/** Gives the count and the middle of the view's pixels that pass a test of red, green and blue, from 0 to 255. */
export async function findPixels(page, isWanted) {
  await settle(page);
  const png = await page.locator('.view').screenshot();
  const { width, base64 } = await page.evaluate(async (text) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const reader = new FileReader();
    reader.readAsDataURL(new Blob([context.getImageData(0, 0, image.width, image.height).data]));
    await new Promise((done) => (reader.onload = done));
    return { width: image.width, base64: reader.result.split(',')[1] };
  }, png.toString('base64'));
  const bytes = Buffer.from(base64, 'base64');
  const found = { count: 0, x: 0, y: 0 };
  for (let pixel = 0; pixel < bytes.length / 4; pixel++) {
    if (!isWanted(bytes[4 * pixel], bytes[4 * pixel + 1], bytes[4 * pixel + 2])) continue;
    found.count++;
    found.x += pixel % width;
    found.y += Math.floor(pixel / width);
  }
  return { count: found.count, x: found.x / found.count, y: found.y / found.count };
}

export const isRed = (red, green, blue) => red > 120 && green < 50 && blue < 50;
export const isGreen = (red, green, blue) => green > 120 && red < 50 && blue < 50;
export const isPink = (red, green, blue) => red > 240 && green < 60 && blue > 130 && blue < 180;
/** This is the colour of the mannequin's shirt. */
export const isTeal = (red, green, blue) => red < 70 && green > red + 40 && Math.abs(blue - green - 10) < 20;

export const layer = (page, name) => page.getByRole('checkbox', { name, exact: true });
export const stageNotes = (page) => page.locator('.stage-notes').innerText();
