// Times gltf-rigcheck.html in headless Chromium.

import { pathToFileURL } from 'node:url';
import { launchBrowser } from '../oracle/support/browser.mjs';

const RUNS = 7;

/** This runs in the page. It gives the seconds from the choice of a file to its findings, and then to its picture. */
function watch() {
  window.timing = (async () => {
    await new Promise((done) => addEventListener('change', done, { capture: true }));
    const start = performance.now();
    const secondsUntil = async (selector) => {
      // The second frame begins once the first has been drawn.
      for (let frames = 0; frames < 2; frames += document.querySelector(selector) ? 1 : 0)
        await new Promise(requestAnimationFrame);
      return (performance.now() - start) / 1000;
    };
    return Promise.all(['.findings > *', '.overlay .bones'].map(secondsUntil));
  })();
}

/** Gives the median of each time. Every run has a new browser, and chooses the file as soon as the page has loaded. */
export async function measurePage(html, file) {
  const runs = [];
  while (runs.length < RUNS) {
    const browser = await launchBrowser();
    const page = await browser.newPage();
    await page.addInitScript(watch);
    await page.goto(pathToFileURL(html).href);
    await page.setInputFiles('input[type=file]', file);
    runs.push(await page.evaluate(() => window.timing));
    await browser.close();
  }
  return [0, 1].map((which) => runs.map((times) => times[which]).sort((one, other) => one - other)[RUNS >> 1]);
}
