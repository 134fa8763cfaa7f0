import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../../dist/bmv.js', import.meta.url));

type Files = Record<string, string | Uint8Array>;
type RunOptions = { cwd?: string; env?: Record<string, string> };

/** A scratch project with a home of its own, so that no test meets the developer's git config or state. */
export class Sandbox {
  readonly scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'bmv-test-')));
  readonly root = path.join(this.scratch, 'project');
  readonly home = path.join(this.scratch, 'home');
  readonly env: Record<string, string | undefined> = {
    PATH: process.env.PATH,
    PATHEXT: process.env.PATHEXT,
    SystemRoot: process.env.SystemRoot,
    HOME: this.home,
    USERPROFILE: this.home,
    GIT_CONFIG_NOSYSTEM: '1',
    LANG: 'C.UTF-8',
    TZ: 'UTC',
    NO_COLOR: '1',
  };

  constructor(files: Files = {}) {
    fs.mkdirSync(this.root);
    this.write({
      '../home/.gitconfig': '[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = main\n',
      '../home/.hgrc': '[ui]\nusername = Test <test@example.com>\n[devel]\ndefault-date = 0 0\n',
      ...files,
    });
  }

  path(name: string) {
    return path.join(this.root, name);
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
    return this;
  }

  read(name: string) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  exec(program: string, ...args: string[]) {
    return execFileSync(program, args, { cwd: this.root, env: this.env, encoding: 'utf8', stdio: 'pipe' });
  }

  git(...args: string[]) {
    return this.exec('git', ...args).trimEnd();
  }

  /** Commits everything, in a new git repository if there is none yet. */
  commit(message = 'start') {
    if (!fs.existsSync(this.path('.git'))) this.git('init', '-q');
    this.git('add', '-A');
    this.git('commit', '-q', '--allow-empty', '-m', message);
    return this;
  }

  /** Adds a bare repository at `../origin.git` as the upstream of main. */
  addRemote() {
    this.git('init', '-q', '--bare', '../origin.git');
    this.git('remote', 'add', 'origin', '../origin.git');
    this.git('push', '-q', '-u', 'origin', 'main');
    return this;
  }

  /** Starts the built command, and leaves it running. */
  start(args: string[], { cwd = '', env }: RunOptions = {}) {
    const child = spawn(process.execPath, [BIN, ...args], {
      cwd: this.path(cwd),
      env: { ...this.env, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const chunks = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
    for (const name of ['stdout', 'stderr'] as const) child[name].on('data', (chunk) => chunks[name].push(chunk));
    const ended = new Promise<{ code: number | null; stdout: string; stderr: string; bytes: Buffer }>((resolve) => {
      child.on('close', (code) => {
        const bytes = Buffer.concat(chunks.stdout);
        resolve({ code, stdout: bytes.toString(), stderr: Buffer.concat(chunks.stderr).toString(), bytes });
      });
    });
    return { child, ended };
  }

  /** Runs the built command to its end. */
  bmv(args: string[], options?: RunOptions) {
    return this.start(args, options).ended;
  }

  /** Launches the dashboard of the built command on a free port. */
  async ui(args: string[] = [], options?: RunOptions) {
    const { child, ended } = this.start(['ui', '--no-open', '--port', '0', ...args], options);
    const line = await Promise.race([
      new Promise<string>((resolve) => child.stdout.once('data', (chunk) => resolve(String(chunk)))),
      ended.then(({ stderr }) => stderr),
    ]);
    const [url, origin, token] = /(http:\/\/127\.0\.0\.1:\d+)\/#token=(\S+)/.exec(line) ?? [];
    if (!url || !origin || !token) throw new Error(`The dashboard did not start: ${line}`);
    const call = async (route: string, body?: unknown) => {
      const [method, address] = route.split(' ');
      const response = await fetch(origin + address, {
        method,
        headers: {
          authorization: `Bearer ${token}`,
          ...(body !== undefined && { 'content-type': 'application/json' }),
        },
        body: JSON.stringify(body),
      });
      return { status: response.status, body: await response.json() };
    };
    const stop = () => {
      child.kill();
      return ended;
    };
    this.#running.push(stop);
    return { url, origin, token, call, stop, child };
  }

  readonly #running: (() => Promise<unknown>)[] = [];

  async remove() {
    await Promise.all(this.#running.map((stop) => stop()));
    fs.rmSync(this.scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}
