import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { pathOf, setUp } from './tools.mjs';

// The pages come from vite, which reloads them in place and passes /api on to a real `bmv ui` with its guard on.
// A change to the server builds and starts that again, with a new token.

setUp();
const { build, createServer } = await import('vite');

const PAGES = 'http://127.0.0.1:5173';
const API = 'http://127.0.0.1:4619';
const args = process.argv.length > 2 ? process.argv.slice(2) : ['--demo'];

const pages = await createServer({
  configFile: pathOf('web/vite.config.ts'),
  server: {
    host: '127.0.0.1',
    port: Number(new URL(PAGES).port),
    strictPort: true,
    cors: false,
    proxy: {
      '/api/': {
        target: API,
        changeOrigin: true,
        // Only the pages' own origin is vouched for. Any other goes on as it is, for the guard to refuse.
        bypass: ({ headers }) => void (headers.origin === PAGES && Object.assign(headers, { origin: API })),
      },
    },
  },
});
await pages.listen();

let server;
async function restart() {
  if (server?.kill()) await once(server, 'exit');
  const command = [pathOf('dist/bmv.js'), 'ui', '--no-open', '--port', new URL(API).port, ...args];
  server = spawn(process.execPath, command, { cwd: process.env.INIT_CWD, stdio: ['ignore', 'pipe', 'inherit'] });
  server.stdout.on('data', (line) => process.stdout.write(String(line).replace(API, PAGES)));
}

const watcher = await build({ configFile: pathOf('server/vite.config.ts'), logLevel: 'warn', build: { watch: {} } });
watcher.on('event', ({ code }) => code === 'END' && restart());
process.on('exit', () => server?.kill());
