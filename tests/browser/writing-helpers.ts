import type { Page } from '@playwright/test';

export const noteInput = (page: Page) => page.getByRole('textbox', { name: 'Note', exact: true });
export const previewOf = (page: Page) => page.getByRole('region', { name: 'Preview' });

export async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key.replace('Mod', 'ControlOrMeta'));
}

/** Pastes as the browser would with this on the clipboard, which tests must not share. */
export function paste(page: Page, data: Record<string, string>, fileType?: string) {
  return noteInput(page).evaluate(
    (input, [data, type]) => {
      const clipboardData = new DataTransfer();
      for (const [format, value] of Object.entries(data)) clipboardData.setData(format, value);
      if (type) clipboardData.items.add(new File(['bytes'], 'file', { type }));
      input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, cancelable: true }));
    },
    [data, fileType] as const,
  );
}
