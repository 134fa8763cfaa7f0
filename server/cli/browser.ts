import { spawn } from 'node:child_process';

function opener(): [program: string, ...args: string[]] {
  if (process.env.BROWSER) return [process.env.BROWSER];
  if (process.platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler'];
  return [process.platform === 'darwin' ? 'open' : 'xdg-open'];
}

/** Opens an address if there is a browser. Without one, the printed address serves. */
export function openBrowser(address: string): void {
  const [program, ...args] = opener();
  spawn(program, [...args, address], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
