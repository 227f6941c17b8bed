import { html } from '../../viewer/dom.js';

/** Gives `hero-mended.glb` for `hero.glb`. The suffix stays unless another is given. */
export function nameWith(name: string, word: string, suffix?: string): string {
  const dot = name.includes('.') ? name.lastIndexOf('.') : name.length;
  return `${name.slice(0, dot)}-${word}${suffix ?? name.slice(dot)}`;
}

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  html('a', { href, download: name }).click();
  // The browser may still be asking where to save it.
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}
