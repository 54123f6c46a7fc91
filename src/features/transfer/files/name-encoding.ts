// Windows writes a zip's names in the code page of its own language, and does not say which.
// chardet needs sentences, and takes a few names for almost anything. So each code page is scored
// here by how often its language uses the ranges that the bytes fall in.
import { decodeUtf8 } from './encoding';

/** Bytes that make one character, and the chance that a character of a name is just that one. */
type Range = [bytes: RegExp, chance: number];

interface CodePage {
  name: string;
  /** As TextDecoder knows it. */
  label?: string;
  /** Of the browser, where Windows is likely to use this code page. */
  language?: RegExp;
  /** How many of the world's zips use it, roughly. */
  share: number;
  /** The first that fits counts. */
  ranges: Range[];
}

const WESTERN: CodePage = {
  name: 'code page 850 (Western European)',
  share: 0.4,
  ranges: [
    [/(?<![\x80-\xff]{2})[\x81-\x8c\x93-\x97\x9b\xa0-\xa4\xc6\xe1\xe4]/, 0.1 / 12],
    [/(?<![\x80-\xff]{2})[\x80-\xa8\xb5-\xb7\xc7\xd2-\xd8\xe0-\xed\xf8]/, 0.01 / 40],
  ],
};

const CODE_PAGES: CodePage[] = [
  WESTERN,
  {
    name: 'GBK (Simplified Chinese)',
    label: 'gbk',
    language: /^zh(?!-(tw|hk|mo|hant))/i,
    share: 0.3,
    ranges: [
      [/[\xb0-\xd7][\xa1-\xfe]/, 0.9 / 3755],
      [/[\xa1\xa3][\xa1-\xfe]/, 0.05 / 188],
      [/[\x81-\xfe][^]/, 0.02 / 18_000],
    ],
  },
  {
    name: 'Shift-JIS (Japanese)',
    label: 'shift_jis',
    language: /^ja/i,
    share: 0.1,
    ranges: [
      [/\x81[\x40-\x7a]|\x82[\x4f-\xf1]|\x83[\x40-\x96]/, 0.5 / 290],
      [/[\x88-\x98][^]/, 0.45 / 2965],
      [/[\x81-\x9f\xe0-\xfc][^]/, 0.01 / 5000],
      [/[\xa1-\xdf]/, 0.02 / 63],
    ],
  },
  {
    name: 'Big5 (Traditional Chinese)',
    label: 'big5',
    language: /^zh-(tw|hk|mo|hant)/i,
    share: 0.04,
    ranges: [
      [/[\xa4-\xc6][^]/, 0.93 / 5401],
      [/\xa1[^]/, 0.05 / 157],
      [/[\x81-\xfe][^]/, 0.01 / 8000],
    ],
  },
  {
    name: 'EUC-KR (Korean)',
    label: 'euc-kr',
    language: /^ko/i,
    share: 0.04,
    ranges: [
      [/[\xb0-\xc8][\xa1-\xfe]/, 0.98 / 2350],
      [/[\x81-\xfe][^]/, 0.01 / 6000],
    ],
  },
  {
    name: 'code page 866 (Cyrillic)',
    label: 'ibm866',
    language: /^(ru|uk|be|bg|kk)/i,
    share: 0.1,
    ranges: [
      [/(?<![a-zA-Z])[\xa0-\xaf\xe0-\xf7](?![a-zA-Z])/, 0.9 / 33],
      [/(?<![a-zA-Z\xa0-\xf7])[\x80-\x9f](?![a-zA-Z])/, 0.1 / 32],
    ],
  },
];

const CHANCE = { latin: 1 / 18, ascii: 1 / 40, other: 1e-6, afterLatin: 0.03 };
const OWN_LANGUAGE_WEIGHT = 30;
const MOST_PARTS = 2000;

/** Its upper half. TextDecoder lacks it. It has every letter of code page 437, in the same place. */
const CP850 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
  '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0';

const byteString = (bytes: Uint8Array) =>
  Array.from(bytes, (it) => String.fromCharCode(it)).join('');

/** The logarithm of the chance that this code page gave these bytes. */
function scoreOf({ ranges, share, language }: CodePage, bytes: string, browser: string): number {
  const character = new RegExp(`${ranges.map(([it]) => `(${it.source})`).join('|')}|[^]`, 'g');
  let score = Math.log(share * (language?.test(browser) ? OWN_LANGUAGE_WEIGHT : 1));
  let afterLatin = false;
  for (const [whole, ...groups] of bytes.matchAll(character)) {
    const isLatin = /^[a-z]/i.test(whole);
    // A Western accent and the letter after it often make a Chinese or Japanese character.
    if (afterLatin && whole.length > 1) score += Math.log(CHANCE.afterLatin);
    const plain = isLatin ? CHANCE.latin : whole < '\x80' ? CHANCE.ascii : CHANCE.other;
    score += Math.log(ranges[groups.findIndex(Boolean)]?.[1] ?? plain);
    afterLatin = isLatin;
  }
  return score;
}

function decoderOf({ label }: CodePage): (name: Uint8Array) => string {
  if (!label)
    return (name) => Array.from(name, (it) => CP850[it - 128] ?? String.fromCharCode(it)).join('');
  const decoder = new TextDecoder(label);
  return (name) => decoder.decode(name);
}

export interface NameGuess {
  decode(name: Uint8Array): string;
  doubt: string;
}

/** From all the names of a zip that are not marked as UTF-8. Undefined if they are UTF-8 anyway. */
export function guessNames(
  names: Iterable<Uint8Array>,
  browser = globalThis.navigator?.language ?? '',
): NameGuess | undefined {
  // Each folder counts once, however many files it holds.
  const parts = new Set<string>();
  for (const name of names) {
    if (parts.size >= MOST_PARTS) break;
    if (decodeUtf8(name) === undefined) for (const it of byteString(name).split('/')) parts.add(it);
  }
  if (parts.size === 0) return undefined;
  const bytes = [...parts].join('/');
  const scores = CODE_PAGES.map((page) => scoreOf(page, bytes, browser));
  const page = CODE_PAGES[scores.indexOf(Math.max(...scores))] ?? WESTERN;
  const decode = decoderOf(page);
  return {
    decode(name) {
      const utf8 = decodeUtf8(name);
      // A short name may be UTF-8 by chance: GBK's 目录 reads as Ŀ¼. Then no character is long.
      const isUtf8 = utf8 !== undefined && (page === WESTERN || /[\u0800-\uffff]/.test(utf8));
      return isUtf8 ? utf8 : decode(name);
    },
    doubt: `Its file names are not UTF-8, so they were read as ${page.name}. If titles are wrong, undo the import, unzip it and import the folder.`,
  };
}
