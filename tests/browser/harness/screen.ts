import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { expect } from '@playwright/test';
import { requireTool } from '../../../scripts/tools';

export const SCREEN_TOOLS = ['xvfb', 'openbox', 'xdotool'];
export const SCREEN_SIZE = { width: 1280, height: 800 };

const run = promisify(execFile);

/** Ends a program that a test started, and waits until it has gone. */
async function endProcess(child: ChildProcess) {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill();
  const stuck = setTimeout(() => child.kill('SIGKILL'), 10_000);
  await once(child, 'exit');
  clearTimeout(stuck);
}

/** A display of its own, with a keyboard and a mouse that a browser cannot tell from real ones. */
export class Screen {
  /** The environment for a program that is to show here. */
  env: NodeJS.ProcessEnv = {};
  private programs: ChildProcess[] = [];

  async start() {
    const size = `${SCREEN_SIZE.width}x${SCREEN_SIZE.height}x24`;
    // The server picks a free display number, and prints it once it is ready.
    const flags = ['-displayfd', '1', '-screen', '0', size, '-nolisten', 'tcp', '-noreset'];
    const server = spawn(requireTool('xvfb'), flags, { stdio: ['ignore', 'pipe', 'ignore'] });
    this.programs.push(server);
    const number = await new Promise((resolve, reject) => {
      server.stdout.once('data', resolve);
      server.once('exit', (status) => reject(new Error(`Xvfb ended with status ${status}.`)));
    });
    this.env = { ...process.env, DISPLAY: `:${String(number).trim()}`, WAYLAND_DISPLAY: undefined };
    // Without a window manager, no window gets the focus.
    this.programs.push(spawn(requireTool('openbox'), [], { env: this.env, stdio: 'ignore' }));
    await expect(() => this.xdotool('get_num_desktops')).toPass({
      intervals: [25],
      timeout: 30_000,
    });
  }

  async stop() {
    for (const program of this.programs.splice(0).reverse()) await endProcess(program);
  }

  async xdotool(...words: (string | number)[]) {
    const options = { env: this.env, timeout: 30_000 };
    return (await run(requireTool('xdotool'), words.map(String), options)).stdout.trim();
  }

  /** Keys by their X names, one after another: `press('ctrl+t', 'Escape')`. */
  press(...keys: string[]) {
    return this.xdotool('key', ...keys);
  }

  /** `delay` is the time from one key to the next, in milliseconds. */
  type(text: string, delay = 12) {
    return this.xdotool('type', '--delay', delay, '--', text);
  }

  /** At a point of the screen. Button 3 is the right one. */
  click(x: number, y: number, button = 1) {
    return this.xdotool('mousemove', Math.round(x), Math.round(y), 'click', button);
  }

  /** The title of the window that has the keyboard. */
  focusedTitle() {
    return this.xdotool('getactivewindow', 'getwindowname');
  }

  /** Saves a picture of the whole screen. For looking into a failure; it needs ImageMagick. */
  async screenshot(file: string) {
    await run('import', ['-window', 'root', file], { env: this.env });
  }
}
