import { readFileSync } from 'node:fs';
import { blockLines } from '../syntax/block-lines';
import { Checker } from './checker';
import { inKnownLanguage, isMisspelt } from './language';
import { readDictionary } from './read-dictionary';
import { wordsToCheck } from './words';

const [aff, dic] = ['aff', 'dic'].map((end) =>
  readFileSync(`node_modules/dictionary-en/index.${end}`, 'utf8'),
);
const english = new Checker([{ aff, dic }]);

function underlined(note) {
  const lines = [...blockLines(note)].map(({ text, block }) =>
    wordsToCheck(text, block).map((word) => word.text),
  );
  const isKnown = inKnownLanguage(lines.map((words) => words.map((word) => english.judge(word))));
  return lines.flatMap((words, at) =>
    words.filter((word) => isKnown[at] && isMisspelt(english.judge(word))),
  );
}

test.each([
  ['# Teh **wrod** is _hree_, isn’t it', ['Teh', 'wrod', 'hree']],
  [
    'This sentense has a mispeled wrod and anothr eror',
    ['sentense', 'mispeled', 'wrod', 'anothr', 'eror'],
  ],
  ['[a wrod](https://exmaple.org/teh) | qwzx', ['wrod', 'qwzx']],
  ['`teh` $teh$ #teh [[teh]] <teh> <!-- teh --> ![teh](teh.png) [^teh]', []],
  ['https://a.org/teh www.teh.org teh@b.org teh.txt ~/teh C:\\teh @teh', []],
  ['TEH tehWord teh2 teh_wrod un**believ**able `a`teh', []],
  ['---\nteh: wrod\n---\n```\nteh\n```\n$$\nteh\n$$', []],
  ['Привет, мир. שלום עולם 今日は teh', ['teh']],
  ['Einkauf\n\nWir treffen uns morgen am Bahnhof.\n- Milch\n- Brot', []],
  ['Nous avons parlé de la situation et des problèmes importants.', []],
  ['Mañana vamos a revisar el informe final con todo el equipo.', []],
  ['We hebben het plan met de hele groep besproken.', []],
  ['Wir treffen uns morgen am Bahnhof.\nShe said that we meet at teh station.', ['teh']],
])('in %j these are underlined: %j', (note, expected) =>
  expect(underlined(note)).toEqual(expected),
);

test.each([
  ['teh', 'the'],
  ['Teh', 'The'],
  ['adn', 'and'],
  ['recieve', 'receive'],
  ['wrod', 'word'],
  ['dont', "don't"],
  ['occured', 'occurred'],
  ['dosen’t', 'doesn’t'],
])('the first suggestion for %s is %s', (word, first) =>
  expect(english.suggest(word)[0]).toBe(first),
);

const file = (name, content) => new File([content], name);
const pair = (aff, dic) => [file('xx.dic', dic), file('xx.aff', aff)];

test.each([
  ['another encoding', 'SET ISO8859-1\n', Buffer.from('1\nschön', 'latin1'), 'schön'],
  [
    'numbered flags',
    'SET UTF-8\nAF 1\nAF S\nSFX S Y 1\nSFX S 0 en .',
    '1\r\nTür/1\t7\r\n',
    'Türen',
  ],
  ['grammar notes', 'SET UTF-8', '1\nmaison po:nom', 'maison'],
  ['elision', "SET UTF-8\nPFX L Y 1\nPFX L 0 l' .", '1\nami/L', 'l’ami'],
  ['compounds', 'SET UTF-8\nCOMPOUNDBEGIN x\nONLYINCOMPOUND o', '3\nHaus\nHaus/xo\nTür', 'Haustür'],
])('a dictionary with %s works', async (_name, aff, dic, word) => {
  const checker = new Checker([await readDictionary(pair(aff, dic))]);
  expect(checker.judge(word)).toBe('right');
  expect(isMisspelt(checker.judge(word + word.at(-3)))).toBe(true);
});

const manyForms = `SET UTF-8\nSFX A Y 3000\n${Array.from({ length: 3000 }, (_, n) => `SFX A 0 e${n} .`).join('\n')}`;
/** One word, with a hundred million forms. */
const chained = ['A/B', 'B/C', 'C/D', 'D'].map(([flag, ...next]) => {
  const rules = Array.from({ length: 100 }, (_, n) => `SFX ${flag} 0 e${n}${next.join('')} .`);
  return `SFX ${flag} Y 100\n${rules.join('\n')}`;
});

test.each([
  [[file('xx.dic', '1\na')], /two files together/],
  [[file('de.dic', '1\na'), file('fr.aff', 'SET UTF-8')], /not a pair/],
  [
    [file('xx.aff', 'SET UTF-8'), { name: 'xx.dic', size: 21e6 + 1 }],
    /xx.dic is larger than 20 MB/,
  ],
  [pair('', '1\na'), /xx.aff is empty/],
  [pair('<!doctype html>', '1\na'), /xx.aff is not a Hunspell affix file/],
  [pair('SET UTF-8', 'PK\0\0'), /xx.dic is not a text file/],
  [pair('SET UTF-8', '<!doctype html>\n<p>'), /xx.dic is not a Hunspell word list/],
  [pair('SET ISCII-DEVANAGARI', '1\na'), /encoding ISCII-DEVANAGARI/],
  [pair('SET UTF-8\nSFX A Y 3\nSFX A 0 s .', '1\na'), /xx.aff is cut short/],
  [pair(manyForms, `1000\n${'word/A\n'.repeat(1000)}`), /over two million/],
  [pair(chained.join('\n'), '1\nword/A'), /over two million/],
])('bad files are refused: %#', (files, message) =>
  expect(readDictionary(files)).rejects.toThrow(message),
);
