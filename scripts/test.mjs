import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { findBrowser } from '../e2e/support/browser.mjs';
import { node, pathOf, setUp } from './tools.mjs';

const PLAYWRIGHT = pathOf('node_modules/@playwright/test/cli.js');

const succeeds = (program, ...args) => spawnSync(program, args, { stdio: 'inherit' }).status === 0;

/** A browser that is here already, else Debian's where this may install packages, else Playwright's own. */
async function getBrowser() {
  const { chromium } = await import('@playwright/test');
  if (findBrowser() || fs.existsSync(chromium.executablePath())) return;
  if (process.getuid?.() === 0 && succeeds('apt-get', 'update', '-qq'))
    succeeds('apt-get', 'install', '-qqy', 'chromium');
  if (findBrowser() || succeeds(process.execPath, PLAYWRIGHT, 'install', 'chromium')) return;
  console.error('The tests need a browser. Install Chrome, Chromium or Edge, or give its path in BMV_BROWSER.');
  process.exit(1);
}

setUp();
await getBrowser();
node([pathOf('node_modules/vitest/vitest.mjs'), 'run']);
node([PLAYWRIGHT, 'test']);
