// Does to gltf-rigcheck.html what an artist does.

import { openPage, settle } from '../../oracle/page/pages.mjs';
import { scratchPath } from '../../oracle/support/tool.mjs';
import { INSTALLED } from '../installed.mjs';

export const openApp = (t, options) => openPage(t, INSTALLED, options);

/** Drags files or folders from the disk onto the page, as the browser's own input does. */
export async function drop(page, ...files) {
  const devtools = await page.context().newCDPSession(page);
  await page.evaluate(() => {
    window.dropped = new Promise((done) => addEventListener('drop', () => done(), { once: true }));
  });
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await devtools.send('Input.dispatchDragEvent', { type, x: 200, y: 300, data });
  await page.evaluate(() => window.dropped);
  await settle(page);
}

export async function press(page, name, role = 'button') {
  await page.getByRole(role, { name, exact: true }).click();
  await settle(page);
}

/** Presses a button that opens the browser's dialogue for files, and chooses these. */
export async function choose(page, name, ...files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.getByRole('button', { name }).click()]);
  await chooser.setFiles(files);
  await settle(page);
}

/** Presses a button, and gives the path of what the browser saves. */
export async function download(page, name) {
  const [saved] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name }).click()]);
  const path = scratchPath(saved.suggestedFilename());
  await saved.saveAs(path);
  await settle(page);
  return path;
}

export const title = (page) => page.locator('h1').textContent();
export const codes = (page) =>
  page.locator('.finding.error, .finding.warning').evaluateAll((cards) => cards.map(({ dataset }) => dataset.code));
