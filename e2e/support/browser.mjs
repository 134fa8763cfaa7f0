import fs from 'node:fs';
import path from 'node:path';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'microsoft-edge',
  'msedge',
];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];

function candidates() {
  const { PATH = '', PROGRAMFILES, 'PROGRAMFILES(X86)': PROGRAMFILES_X86, LOCALAPPDATA } = process.env;
  const extension = process.platform === 'win32' ? '.exe' : '';
  const inFolders = (folders, names) =>
    names.flatMap((name) => folders.filter(Boolean).map((folder) => path.join(folder, name)));
  return [
    ...inFolders(
      PATH.split(path.delimiter),
      NAMES.map((name) => name + extension),
    ),
    ...MAC_APPS.map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
    ...inFolders([PROGRAMFILES, PROGRAMFILES_X86, LOCALAPPDATA], WINDOWS_PROGRAMS),
  ];
}

/**
 * The browser that BMV_BROWSER names, or else one that is installed. Without either, Playwright uses its own.
 * @returns {string | undefined}
 */
export function findBrowser() {
  return process.env.BMV_BROWSER || candidates().find((file) => fs.existsSync(file));
}
