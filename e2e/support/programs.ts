import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const isInstalled = (program: string) => !spawnSync(program, ['--version'], { stdio: 'ignore' }).error;

/** The environment that preloads one of the scripts in this folder into the command. */
export const preloading = (script: string) => ({
  NODE_OPTIONS: `--require ${JSON.stringify(fileURLToPath(new URL(script, import.meta.url)))}`,
});
