import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { findBrowser } from '../e2e/support/browser.mjs';
import { median } from './median.mjs';

const headersFor = (url) => ({ authorization: `Bearer ${new URL(url).hash.replace('#token=', '')}` });

async function launch([node, bmv], options) {
  const start = performance.now();
  const server = spawn(node, [bmv, 'ui', '--no-open', '--port', '0'], {
    ...options,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const url = new URL(String((await once(server.stdout, 'data'))[0]));
  const { currentVersion } = await (await fetch(new URL('/api/project', url), { headers: headersFor(url) })).json();
  if (currentVersion !== '1.2.3') throw new Error('The dashboard did not answer.');
  return { url: url.href, ms: performance.now() - start, stop: () => server.kill() && once(server, 'exit') };
}

/** From a click on a part's card to the frame that shows the diff with its version. Runs in the page. */
async function timeChoice(card, version) {
  const start = performance.now();
  card.click();
  while (!document.body.textContent.includes(`current_version = "${version}"`))
    await new Promise(requestAnimationFrame);
  return performance.now() - start;
}

async function timeDryRun(url) {
  const start = performance.now();
  const headers = { ...headersFor(url), 'content-type': 'application/json' };
  const answer = await fetch(new URL('/api/dry-run', url), { method: 'POST', headers, body: '{"part":"minor"}' });
  if ((await answer.json()).newVersion !== '1.3.0') throw new Error('The dashboard made no plan.');
  return performance.now() - start;
}

async function browse(url, runs) {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  const [scripts, choices] = [new Map(), []];
  // A new page for each run, so that no answer comes from its cache.
  for (let run = 0; run < runs; run++) {
    const page = await browser.newPage();
    page.on('response', async (response) => {
      if (response.url().endsWith('.js')) scripts.set(response.url(), gzipSync(await response.body()).length);
    });
    await page.goto(url.replace('#', '?part=patch#'));
    await page.getByText('current_version = "1.2.4"').waitFor();
    await page.waitForTimeout(1000);
    choices.push(await page.getByRole('radio', { name: /major/ }).evaluate(timeChoice, '2.0.0'));
    await page.close();
  }
  await browser.close();
  return { bytes: [...scripts.values()].reduce((sum, size) => sum + size), choice: median(choices) };
}

export async function measureDashboard(command, options, runs) {
  const launches = [];
  for (let run = 0; run < runs; run++) {
    const { ms, stop } = await launch(command, options);
    launches.push(ms);
    await stop();
  }
  const { url, stop } = await launch(command, options);
  const dryRuns = [];
  for (let run = 0; run < runs; run++) dryRuns.push(await timeDryRun(url));
  const { bytes, choice } = await browse(url, runs).finally(stop);
  return [
    ['From launch to the first answer of the API', `${median(launches).toFixed(0)} ms`],
    ['Script on the first page, gzipped', `${(bytes / 1000).toFixed(0)} kB`],
    ['A dry run over the API', `${median(dryRuns).toFixed(0)} ms`],
    ['From choosing a part to its diff, which the page has planned ahead', `${choice.toFixed(0)} ms`],
  ];
}
