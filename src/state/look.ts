import { settingsFrom, type Settings, type StoredSettings } from '../notes/settings';
import { readCache } from './local-cache';

export const SETTINGS_CACHE = 'settings';

const WIDTHS: Record<Settings['width'], string> = {
  narrow: '30em',
  normal: '36em',
  wide: '50em',
  full: '100%',
};

/** The settings as a page last saw them, for the first paint. */
export const cachedSettings = (): Settings =>
  settingsFrom(readCache(SETTINGS_CACHE) as StoredSettings);

export function applyLook({ theme, font, textSize, width }: Settings): void {
  const { dataset, style } = document.documentElement;
  dataset.theme = theme;
  style.setProperty('--note-font', `var(--${font})`);
  style.setProperty('--note-size', `${textSize}px`);
  // Whole pixels, so that a line lands on the same one wherever the scrolling started.
  style.setProperty('--note-line', `${(Math.round(textSize * 1.65) + 0.005) / textSize}`);
  style.setProperty('--note-width', WIDTHS[width]);
}
