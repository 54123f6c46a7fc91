import { execFileSync } from 'node:child_process';
import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import type { Reporter, TestCase } from '@playwright/test/reporter';
import { requireTool } from '../../../scripts/tools';
import { RUNS } from './figures';

function describeMachine(load: number) {
  const program = requireTool('chromium');
  // On Windows, --version opens a window.
  const browser =
    process.platform === 'win32'
      ? program
      : execFileSync(program, ['--version'], { stdio: 'pipe' });
  const memory = Math.round(totalmem() / 2 ** 30);
  return [
    `Medians of ${RUNS} interleaved runs${RUNS < 15 ? ', too few to quote' : ''}.`,
    `${String(browser).trim()}, headless.`,
    `${availableParallelism()} cores of ${cpus()[0]?.model}, ${memory} GB, load ${load.toFixed(1)} at the start.`,
  ].join('\n');
}

/** Prints every figure as one markdown table, and fails the run if a target was missed. */
export default class TableReporter implements Reporter {
  private rows: string[][] = [];
  private load = loadavg()[0];

  onTestEnd({ annotations }: TestCase) {
    const figures = annotations.filter(({ type }) => type === 'figure');
    this.rows.push(...figures.map(({ description }) => JSON.parse(description!)));
  }

  async onEnd() {
    const heading = ['Measure', 'Result', 'Target', ''];
    const rows = [heading, ...this.rows];
    const widths = heading.map((_, at) => Math.max(3, ...rows.map((row) => row[at].length)));
    rows.splice(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    );
    const lines = rows.map((row) => row.map((cell, at) => cell.padEnd(widths[at])).join(' | '));
    console.log(
      `\n${lines.map((line) => `| ${line} |`).join('\n')}\n\n${describeMachine(this.load)}`,
    );
    if (this.rows.some((row) => row.includes('MISSED'))) return { status: 'failed' as const };
  }
}
