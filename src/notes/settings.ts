/** Every setting with its choices; the first is the default. Names and values are stored formats. */
export const SETTING_CHOICES = {
  theme: ['system', 'light', 'dark'],
  font: ['sans', 'serif', 'mono'],
  textSize: [17, 14, 15, 16, 18, 20, 22, 24],
  width: ['normal', 'narrow', 'wide', 'full'],
  showSource: [false, true],
  opens: ['last', 'blank', 'today'],
  takeFocus: [false, true],
  remoteImages: [false, true],
  spelling: [true, false],
} as const;

export type SettingName = keyof typeof SETTING_CHOICES;
export type Settings = { [Name in SettingName]: (typeof SETTING_CHOICES)[Name][number] };

/** Only what the user chose, with when: a default is never stored, so it never overwrites. */
export type StoredSettings = Record<string, [value: unknown, time: number]>;

/** A value that this release does not know reads as the default. */
export function settingsFrom(stored: StoredSettings): Settings {
  const chosen = Object.entries(SETTING_CHOICES).map(([name, choices]) => [
    name,
    choices.find((choice) => choice === stored[name]?.[0]) ?? choices[0],
  ]);
  return Object.fromEntries(chosen) as Settings;
}
