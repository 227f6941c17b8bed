// Takes the picture of the README: node tests/packaging/page/picture.mjs build/dist/gltf-rigcheck.html docs/page.png

import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../../oracle/support/browser.mjs';

const [html, path] = process.argv.slice(2);
const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 1240, height: 760 }, reducedMotion: 'reduce' });
await page.goto(pathToFileURL(html).href);
await page.click('text=Try the demo');
await page.selectOption('.timeline select', 'Wave');
await page.fill('.timeline input', '84');
await page.click('[data-code=SKIN_VERTEX_STRAY]');
await page.waitForTimeout(1000);
await page.screenshot({ path });
await browser.close();
