import type { Chance } from '../simulator/chance';

// A person who edits a note. Words look like `w12z`, and each is typed once, so that any other
// word in a result was invented. Without its `z` a word is one that is still being typed.

export const wordsIn = (text: string): string[] => text.match(/w\d+z/g) ?? [];
export const stemsIn = (text: string): string[] => text.match(/w\d+/g) ?? [];

/** Every word that was typed, and every one that someone meant to delete, by stem. */
export class Vocabulary {
  readonly typed = new Set<string>();
  readonly deleted = new Set<string>();
  private count = 0;

  constructor(private readonly chance: Chance) {}

  word(number = ++this.count) {
    this.typed.add(`w${number}`);
    return `w${number}z`;
  }

  line() {
    const words = Array.from({ length: this.chance.between(1, 4) }, () => this.word());
    return this.chance.pick(['', '- ', '- [ ] ', '- [ ] ']) + words.join(' ');
  }

  delete(text: string) {
    for (const stem of stemsIn(text)) this.deleted.add(stem);
  }
}

const HABITS = {
  insert: 5,
  append: 5,
  replace: 5,
  correct: 3,
  deleteWord: 2,
  addLine: 6,
  deleteLine: 3,
  split: 1,
  join: 1,
  tick: 5,
  move: 3,
  undoLine: 1,
  undoAll: 0.5,
  restore: 0.5,
  pasteOver: 1,
};

const linesIn = (text: string) => [...text.matchAll(/^.+$/gm)];

/** Deletes a line that repeats a word, counting on the other copy to stay. False if none does. */
export function tidy(device, vocabulary: Vocabulary, chance: Chance) {
  const { text } = device.head;
  const isRepeated = (word) => text.indexOf(word) !== text.lastIndexOf(word);
  const line = chance.pick(
    [...text.matchAll(/^.+\n?/gm)].filter(([one]) => wordsIn(one).some(isRepeated)),
  );
  if (!line) return false;
  device.edit(line.index, line[0].length, '');
  const left = stemsIn(device.head.text);
  vocabulary.delete(
    stemsIn(line[0])
      .filter((stem) => !left.includes(stem))
      .join(),
  );
  return true;
}

/** Makes one edit, in a line and at a word picked by chance. */
export function write(device, vocabulary: Vocabulary, chance: Chance) {
  const { text } = device.head;
  const { edit } = device;
  const picked = chance.pick(linesIn(text).filter(([line]) => wordsIn(line).length > 0));
  if (!picked) return edit(0, 0, `${vocabulary.line()}\n`);
  const [line, start, end] = [picked[0], picked.index, picked.index + picked[0].length];
  const found = chance.pick([...line.matchAll(/w\d+z/g)]);
  const [word, at] = [found[0], start + found.index];
  const followsAWord = text.slice(0, at).endsWith('z ');

  /** The version before the last key may travel too. */
  const type = (from, remove, keys) => {
    edit(from, remove, keys.slice(0, -1));
    device.send();
    edit(from + keys.length - 1, 0, keys.at(-1));
  };
  const cutLine = () => {
    const takesBreakBefore = start > 0 && (end === text.length || chance.odds(0.5));
    if (takesBreakBefore) edit(start - 1, line.length + 1, '');
    else edit(start, Math.min(line.length + 1, text.length - start), '');
  };
  const putLine = (content) => {
    const other = chance.pick(linesIn(device.head.text));
    if (other && chance.odds(0.7)) edit(other.index + other[0].length, 0, `\n${content}`);
    else edit(other?.index ?? 0, 0, `${content}\n`);
  };

  const actions: Record<keyof typeof HABITS, () => unknown> = {
    insert: () => type(at + word.length, 0, ` ${vocabulary.word()}`),
    append: () => type(end, 0, ` ${vocabulary.word()}`),
    replace() {
      vocabulary.delete(word);
      type(at, word.length, vocabulary.word());
    },
    // Everyone corrects one of the first two words in the same way.
    correct() {
      const wrong = chance.pick(wordsIn(text).slice(0, 2));
      const right = Number(wrong.slice(1, -1)) + 1000;
      if (text.includes(`w${right}z`)) return;
      vocabulary.delete(wrong);
      edit(text.indexOf(wrong), wrong.length, vocabulary.word(right));
    },
    deleteWord() {
      if (!followsAWord) return;
      vocabulary.delete(word);
      edit(at - 1, word.length + 1, '');
    },
    addLine: () => putLine(vocabulary.line()),
    deleteLine() {
      vocabulary.delete(line);
      cutLine();
    },
    split: () => followsAWord && edit(at - 1, 1, '\n'),
    join: () => /^z\nw$/.test(text.slice(start - 2, start + 1)) && edit(start - 1, 1, ' '),
    tick() {
      const box = chance.pick([...text.matchAll(/\[[ x]\]/g)]);
      if (box) edit(box.index + 1, 1, box[0] === '[x]' ? ' ' : 'x');
    },
    move() {
      cutLine();
      putLine(line);
    },
    undoLine() {
      edit(start, line.length, '');
      edit(start, 0, line);
    },
    undoAll() {
      edit(0, text.length, '');
      edit(0, 0, text);
    },
    restore: device.trashAndRestore,
    pasteOver() {
      vocabulary.delete(word);
      edit(0, text.length, text.slice(0, at) + vocabulary.word() + text.slice(at + word.length));
    },
  };
  actions[chance.weighted(HABITS)]();
}
