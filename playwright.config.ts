import { defineConfig } from '@playwright/test';
import { findBrowser } from './e2e/support/browser.mjs';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    viewport: { width: 1280, height: 800 },
    actionTimeout: 20_000,
    permissions: ['clipboard-read', 'clipboard-write'],
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: findBrowser(),
      // Playwright itself turns off the browser's first run, sync, updates and background networking.
      args: ['--disable-gpu', '--disable-quic'],
    },
  },
});
