import path from 'node:path';
import { defineConfig } from 'vite';

/** One folder of chunks that holds every dependency, so that an install fetches nothing and a command loads only its own. */
export default defineConfig({
  root: path.dirname(import.meta.dirname),
  publicDir: false,
  ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist',
    emptyOutDir: false,
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      input: { bmv: 'server/main.ts', worker: 'server/http/worker.ts' },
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
