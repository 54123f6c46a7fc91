import { INBOX } from '../model/notes';
import { Sheet, type Stroke } from '../model/typing';
import { phrases, plainWords, type Phrase } from '../model/words';
import type { Step, World } from '../world';

/** Longer than the first paint's snapshot, and than the window. */
const LONG_NOTE_LINES = 50;

/** The Inbox is left to the popup, which expects it to end as it left it. */
export const changeable = ({ device: { notes } }: World) =>
  notes.titles.filter((title) => title !== INBOX && notes.mayChange(title));

export const openingOf = ({ words }: World, title: string): Stroke[] => [
  title,
  { key: 'Enter' },
  `#${words.one()} ${words.one()}`,
];

export async function newNote(world: World) {
  const { device, chance, words } = world;
  await device.toNotebook();
  if (chance.odds(0.5)) {
    device.tell('Alt+N');
    await device.view.press('Alt+N');
  } else {
    device.tell('click New note');
    await device.view.click('button', 'New note');
  }
  const title = words.title();
  device.tab.go(title);
  await device.write(openingOf(world, title), new Sheet(''));
  return title;
}

/** Opens a note that may be changed here: mostly the one that is open. */
export async function openChangeable(world: World) {
  const { device, chance } = world;
  await device.toNotebook();
  const titles = changeable(world);
  if (titles.length === 0) await newNote(world);
  else {
    const stays = titles.includes(device.tab.shows) && chance.odds(0.8);
    await device.open(stays ? device.tab.shows : chance.pick(titles));
  }
  return device.tab.shows;
}

/** Ends with the caret after a word: where it was left, whatever has happened since, or elsewhere. */
export async function getReadyToWrite(world: World) {
  const { device, chance } = world;
  const title = await openChangeable(world);
  if (device.knowsCaret && chance.odds(0.7)) return;
  await device.expectWriting();
  await device.clickAfter(chance.pick(plainWords(device.notes.live.get(title))));
}

export async function writePhrase(world: World, phrase: Phrase) {
  await world.device.write(phrases[phrase](world.words, world.device.sheet));
}

const writing = (weight: number, choices: Phrase[]): Step => ({
  weight,
  types: true,
  async take(world) {
    await getReadyToWrite(world);
    await writePhrase(world, world.chance.pick(choices));
  },
});

async function pasteLong(world: World) {
  await getReadyToWrite(world);
  const lines = Array.from({ length: LONG_NOTE_LINES }, () => world.words.several(7));
  await world.device.write([{ pasted: `\n${lines.join('\n')}` }]);
}

/** Completes the title or a tag of another note, from its first letters. */
async function complete(world: World) {
  const { device, chance, words } = world;
  if (device.notes.titles.filter((title) => title !== INBOX).length < 2) {
    await newNote(world);
    await newNote(world);
  }
  await getReadyToWrite(world);
  // Suggestions come from stored notes, and the other one may have been typed a moment ago.
  await device.check();
  const others = device.notes.titles.filter((it) => ![INBOX, device.tab.shows].includes(it));
  const title = chance.pick(others);
  const tag = /#[a-z]{6}/.exec(device.notes.live.get(title))[0];
  const [strokes, choice, rest] = chance.odds(0.5)
    ? [[` [[${title.slice(0, -1)}`], title, `${title.at(-1)}]]`]
    : [[{ key: 'Ctrl+End' }, ` ${tag.slice(0, -1)}`], tag, `${tag.at(-1)} `];
  const { sheet } = device;
  await device.write(strokes, sheet);
  const point = await device.view.find('option', choice);
  device.tell(`take the suggestion ${choice}`);
  await (choice === title ? device.view.press('Enter') : device.view.clickAt(point));
  await device.write([`${choice === title ? ' ' : ''}${words.one()}`], sheet.apply(rest));
}

/** Undoes a paste, as that is one step of undo however quickly it followed other keys. */
async function undo(world: World) {
  const { device, chance } = world;
  await getReadyToWrite(world);
  const [before, title] = [device.sheet, device.tab.shows];
  await writePhrase(world, 'paste');
  const after = device.sheet;
  if (chance.odds(0.5)) {
    await device.open(chance.pick(device.notes.titles));
    await device.open(title);
  }
  const presses: [string, Sheet][] = [
    ['Ctrl+Z', before],
    ['Ctrl+Shift+Z', after],
  ];
  for (const [keys, sheet] of presses.slice(0, chance.between(1, 2))) {
    device.tell(keys);
    await device.view.press(keys);
    device.wrote(sheet);
    await device.expectWriting();
  }
}

export const writingSteps: Record<string, Step> = {
  type: writing(16, ['word', 'word', 'erase', 'line', 'list']),
  paste: writing(3, ['paste']),
  compose: writing(2, ['compose']),
  'paste a long text': { weight: 1, types: true, take: pasteLong },
  complete: { weight: 3, types: true, take: complete },
  undo: { weight: 3, types: true, take: undo },
  'new note': { weight: 2, types: true, take: newNote },
};
