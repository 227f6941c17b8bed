// Rewrites the demo assets: node testdata/generate/main.mjs

import { writeFileSync } from 'node:fs';
import { demoAssets } from './demo-assets.mjs';

for (const { name, text } of demoAssets()) writeFileSync(new URL(`../${name}`, import.meta.url), text);
