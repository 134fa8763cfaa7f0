import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

fs.rmSync(pathOf('dist'), { recursive: true, force: true });
for (const side of ['server', 'web']) await build({ configFile: pathOf(`${side}/vite.config.ts`), logLevel: 'warn' });
fs.writeFileSync(pathOf('dist/package.json'), '{ "type": "commonjs" }\n');
fs.chmodSync(pathOf('dist/bmv.js'), 0o755);
