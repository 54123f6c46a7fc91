import { expect, type Page } from '@playwright/test';
import axe from 'axe-core';

/** Fails on any serious or critical axe violation in what the page shows now, in both themes. */
export async function expectAccessible(page: Page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const wasDark = await page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches);
  for (const colorScheme of wasDark ? (['light', 'dark'] as const) : (['dark', 'light'] as const)) {
    await page.emulateMedia({ colorScheme });
    const violations = await page.evaluate(async () => {
      // Contrast measured in the middle of a fade is not what anyone reads.
      for (const animation of document.getAnimations()) {
        if (animation.effect?.getComputedTiming().endTime !== Infinity) animation.finish();
      }
      const found = await (window as unknown as { axe: typeof axe }).axe.run({
        resultTypes: ['violations'],
        preload: false,
      });
      return found.violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) =>
          nodes.map((it) => `${id} at ${it.target}: ${it.failureSummary}`),
        );
    });
    expect(violations, `axe violations in the ${colorScheme} theme`).toEqual([]);
  }
}
