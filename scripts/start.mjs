import { spawn, spawnSync } from 'node:child_process';
import { pathOf, setUp } from './tools.mjs';

setUp();

const bmv = pathOf('dist/bmv.js');
const cwd = process.env.INIT_CWD;
const args = process.argv.slice(2);

const { stdout } = spawnSync(process.execPath, [bmv, 'check', '--format', 'json'], { cwd, encoding: 'utf8' });
const namesProject = args.some((arg) => /^(-C|--config-file)/.test(arg));
const demo = !namesProject && JSON.parse(stdout).problems.some(({ code }) => code === 'no-config');

const dashboard = spawn(process.execPath, [bmv, 'ui', ...(demo ? ['--demo'] : []), ...args], { cwd, stdio: 'inherit' });
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => dashboard.kill(signal));
dashboard.on('exit', (code) => process.exit(code ?? 1));
