import fs from 'node:fs';
import { build } from 'vite';
import { pathOf } from './tools.mjs';

fs.rmSync(pathOf('dist'), { recursive: true, force: true });
for (const side of ['server', 'web']) await build({ configFile: pathOf(`${side}/vite.config.ts`), logLevel: 'warn' });
fs.writeFileSync(pathOf('dist/package.json'), '{ "type": "commonjs" }\n');
fs.chmodSync(pathOf('dist/bmv.js'), 0o755);
