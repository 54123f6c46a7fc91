import type { Version } from '../../src/notes/crdt/version';
import type { Device } from './device';
import { Tokens, type TokenForm } from './tokens';
import type { World } from './world';

/** What has happened in one schedule, as far as the checks at its end need to know. */
export class Story {
  readonly tokens: Tokens;
  /** Notes that were ever deleted. An edit that beats a deletion brings its whole text back. */
  readonly deleted = new Set<string>();
  /** Large notes that are there to fill the area. */
  readonly ballast = new Set<string>();
  /** By note or setting: every choice made, with its rank. Forgotten when a device is lost. */
  readonly choices = new Map<string, [value: unknown, rank: number][]>();
  readonly files: { text: string; id?: string }[] = [];
  readonly backups: { id: string; version: Version }[] = [];
  /** Keys that no device may touch: for good, and within 30 days. */
  readonly foreignKeys = new Set<string>();
  readonly brokenKeys = new Set<string>();
  /** Notes whose head was ever damaged on some device. */
  readonly damagedNotes = new Set<string>();
  /** By device id: who has written a card under it. A copied profile shares its original's. */
  readonly cardWriters = new Map<string, Set<Device>>();
  /** Ids that a device has lost with its state, and whose cards others cannot tell from a device. */
  readonly forgottenIds = new Set<string>();
  /** By file name: every picture that was added, and on which device. */
  readonly pictures = new Map<string, { bytes: Uint8Array; origin: Device }>();
  /** Those whose bytes were ever damaged on some device. */
  readonly damagedPictures = new Set<string>();
  readonly violations: string[] = [];
  /** Every device there has been, for its calls. */
  readonly everyDevice = new Set<Device>();
  /** A clock jumped while keys waited behind a failed write, so a fold may take them for stranded. */
  keysMayBeRecovered = false;
  /** The largest token. */
  padding = 0;

  constructor(
    readonly world: World,
    form: TokenForm,
  ) {
    this.tokens = new Tokens(world.chance, form);
  }

  get hasNewerNotes() {
    return [...this.foreignKeys].some((key) => key.startsWith('n2.'));
  }

  /** Call with every `set` of a device. */
  wrote(device: Device, keys: string[]) {
    const newer = keys.find((key) => `n2.${key.slice(3, 13)}.anything` in device.lastRead);
    if (newer) this.violations.push('A note in a newer format was published');
    const id = keys.find((key) => key.startsWith('c1.'))?.slice(3);
    if (id) this.cardWriters.set(id, new Set(this.cardWriters.get(id)).add(device));
  }

  chose(subject: string, choice: [unknown, number]) {
    this.choices.set(subject, [...(this.choices.get(subject) ?? []), choice]);
  }

  async textsOn(device: Device) {
    await device.storeEverything();
    return (await device.heads()).map(({ version }) => version.text);
  }

  /** Call once a device or a head has been destroyed. */
  async countLosses() {
    const texts: string[] = [];
    for (const device of this.world.devices) texts.push(...(await this.textsOn(device)));
    this.tokens.excuseAllBut(texts);
    this.choices.clear();
  }
}
