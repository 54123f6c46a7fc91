import { spawn } from 'node:child_process';
import { connectToPipe } from '../../../scripts/devtools-pipe';
import { isBrandedChrome, requireTool } from '../../../scripts/tools';
import { quietFlags } from './chromium-flags';

/**
 * Headless Chromium with the extension, and only a DevTools pipe to it. Playwright pauses each new
 * tab to instrument it, and makes every tab believe that it is visible and focused.
 */
export async function startBareChromium(
  profile: string,
  extension: string,
  args: string[],
  onEvent?: (event) => void,
) {
  const program = requireTool('chromium');
  const flags = [
    ...quietFlags,
    '--headless',
    '--disable-gpu',
    '--remote-debugging-pipe',
    '--enable-unsafe-extension-debugging',
    `--user-data-dir=${profile}`,
    `--load-extension=${extension}`,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const child = spawn(program, [...flags, ...args], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const call = connectToPipe(child.stdio[3], child.stdio[4], onEvent);
  if (isBrandedChrome(program)) await call('Extensions.loadUnpacked', { path: extension });
  return { process: child, call };
}
