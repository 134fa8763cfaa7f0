import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import { defineConfig, type Plugin } from 'vite';
import { bytecodeFor, scriptOf } from './launch/bytecode.ts';

const bytecode: Plugin = {
  name: 'bytecode',
  writeBundle({ dir = '' }, bundle) {
    for (const name of Object.keys(bundle).filter((each) => each.endsWith('.js') && each !== 'bmv.js')) {
      const chunk = path.join(dir, name);
      // V8 compiles a function when it is first called, unless told otherwise, and takes a cache only under its usual flags.
      v8.setFlagsFromString('--no-lazy');
      const script = scriptOf(chunk);
      v8.setFlagsFromString('--lazy');
      fs.writeFileSync(bytecodeFor(chunk), script.createCachedData());
    }
  },
};

/** One folder of chunks that holds every dependency, so that an install fetches nothing and a command loads only its own. */
export default defineConfig({
  root: path.dirname(import.meta.dirname),
  publicDir: false,
  plugins: [bytecode],
  ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
  build: {
    ssr: true,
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
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        postBanner: ({ name }) => (name === 'bmv' ? '#!/usr/bin/env node' : ''),
      },
    },
  },
});
