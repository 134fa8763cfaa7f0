import path from 'node:path';
import { defineConfig, type Plugin } from 'vite';
import { precompile } from './launch/precompile.ts';

const LAUNCHER = 'bmv.js';

/** For the default import of one of Node's modules the bundler would copy each of its exports, in each chunk. */
const plainBuiltins: Plugin = {
  name: 'plain-builtins',
  transform: {
    filter: { id: /\.ts$/ },
    handler: (code) =>
      code.replace(/^import (\w+) from (["']node:\w+["'])/gm, 'const $1 = process.getBuiltinModule($2)'),
  },
};

const runnable: Plugin = {
  name: 'runnable',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' });
  },
  writeBundle({ dir = '' }, bundle) {
    const chunks = Object.keys(bundle).filter((name) => name.endsWith('.js') && name !== LAUNCHER);
    precompile(
      path.resolve(dir, LAUNCHER),
      chunks.map((name) => path.resolve(dir, name)),
    );
  },
};

/** One folder of chunks that holds every dependency, so that an install fetches nothing and a command loads only its own. */
export default defineConfig({
  root: path.dirname(import.meta.dirname),
  publicDir: false,
  plugins: [plainBuiltins, runnable],
  ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
  build: {
    ssr: true,
    ssrEmitAssets: true,
    target: 'node20',
    outDir: 'dist',
    emptyOutDir: false,
    minify: 'oxc',
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      input: { bmv: 'server/launch/launch.ts', main: 'server/main.ts', worker: 'server/http/worker.ts' },
      output: {
        // Node starts CommonJS sooner than modules.
        format: 'cjs',
        dynamicImportInCjs: false,
        // Each file costs a short run some time, so these two commands are one chunk each, with all that they import.
        codeSplitting: {
          groups: [
            { name: 'project', test: /cli.commands.show\.ts$/, priority: 1 },
            { name: 'release', test: /cli.commands.bump\.ts$/ },
          ],
        },
        // V8 keeps a script in half the room, and reads it sooner, if it has no other characters.
        charset: 'ascii',
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        postBanner: ({ name }) => (name === 'bmv' ? '#!/usr/bin/env node' : ''),
      },
    },
  },
});
