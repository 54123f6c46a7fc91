import NSpell from 'nspell';
import { causeOf } from '../../base/errors';
import { entriesOf, prepare, type Hunspell } from './hunspell';

export const MOST_BYTES = 20 * 1024 * 1024;
/** Russian has 1.4 million. Each takes about 70 bytes in every tab that is being typed in. */
const MOST_FORMS = 2_000_000;
const SAMPLED_ENTRIES = 500;
const MOST_RULES_TRIED = 10_000_000;
/** A Spanish verb takes 270,000. Hungarian's suffixes chain so freely that one word never ends. */
const MOST_RULES_FOR_A_WORD = 1_000_000;

export interface ChosenFile {
  name: string;
  size: number;
  arrayBuffer(): Promise<ArrayBuffer>;
}

/** Hunspell's names for encodings that a browser knows by others. */
const ENCODINGS: Record<string, string> = {
  'microsoft-cp1251': 'cp1251',
  'tis620-2533': 'tis-620',
};

function decode(name: string, bytes: ArrayBuffer, encoding: string): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(ENCODINGS[encoding.toLowerCase()] ?? encoding);
  } catch (cause) {
    throw new Error(`${name} is in the encoding ${encoding}, which Flyleaf cannot read.`, {
      cause,
    });
  }
  const text = decoder.decode(bytes);
  if (text.includes('\0')) throw new Error(`${name} is not a text file.`);
  if (!text.trim()) throw new Error(`${name} is empty.`);
  return text;
}

/** What nspell keeps beyond its documented interface. */
interface Insides {
  data: object;
  rules: Record<string, { entries: unknown[] }>;
}

/** Gets out of nspell at once: given the chance, it would go on to store every form so far. */
class TooManyRules extends Error {}

/** Loads a sample of the words, because loading too many would take the page down with it. */
function isTooLarge(files: Hunspell): boolean {
  const { aff, dic } = prepare(files);
  const entries = entriesOf(dic);
  const stride = Math.ceil(entries.length / SAMPLED_ENTRIES);
  const spell = new NSpell(aff) as NSpell & Insides;
  let [forms, tried, allowed] = [0, 0, 0];
  spell.rules = new Proxy(spell.rules, {
    get(rules, flag: string) {
      tried += rules[flag]?.entries.length ?? 0;
      if (tried > allowed) throw new TooManyRules();
      return rules[flag];
    },
  });
  for (let at = stride >> 1; at < entries.length && forms <= MOST_FORMS; at += stride) {
    spell.data = Object.create(null) as object;
    allowed = Math.min(MOST_RULES_TRIED, tried + MOST_RULES_FOR_A_WORD);
    try {
      spell.dictionary(`1\n${entries[at]}`);
    } catch (error) {
      if (error instanceof TooManyRules) return true;
      throw error;
    }
    forms += Object.keys(spell.data).length * stride;
  }
  return forms > MOST_FORMS;
}

function pairOf(files: readonly ChosenFile[]): [aff: ChosenFile, dic: ChosenFile] {
  const [aff, dic] = [/\.aff$/i, /\.dic$/i].map((end) => files.find(({ name }) => end.test(name)));
  if (!aff || !dic || files.length > 2) {
    throw new Error('Choose two files together: one that ends in .aff and one that ends in .dic.');
  }
  const large = files.find(({ size }) => size > MOST_BYTES);
  if (large) throw new Error(`${large.name} is larger than 20 MB.`);
  if (aff.name.slice(0, -4) !== dic.name.slice(0, -4)) {
    throw new Error(`${aff.name} and ${dic.name} are not a pair: their names differ.`);
  }
  return [aff, dic];
}

/** Checks and decodes a pair of Hunspell files. Each error names the file and what is wrong. */
export async function readDictionary(
  files: readonly ChosenFile[],
): Promise<Hunspell & { name: string }> {
  const [affFile, dicFile] = pairOf(files);
  const [affBytes, dicBytes] = await Promise.all([affFile.arrayBuffer(), dicFile.arrayBuffer()]);
  const outline = decode(affFile.name, affBytes, 'utf-8');
  if (!/^(?:SET|TRY|PFX|SFX|FLAG|LANG|WORDCHARS)[ \t]+\S/m.test(outline)) {
    throw new Error(
      `${affFile.name} is not a Hunspell affix file: it has no SET, TRY, PFX or SFX line.`,
    );
  }
  const encoding = /^SET[ \t]+(\S+)/m.exec(outline)?.[1] ?? 'ISO8859-1';
  const aff = decode(affFile.name, affBytes, encoding);
  const dic = decode(dicFile.name, dicBytes, encoding);
  if (!/^[ \t]*\d+\s/.test(dic) || !entriesOf(dic).some((entry) => /\p{L}/u.test(entry))) {
    throw new Error(
      `${dicFile.name} is not a Hunspell word list: a number, then a word on each line.`,
    );
  }
  const name = affFile.name.slice(0, -4);
  let isLarge: boolean;
  try {
    isLarge = isTooLarge({ aff, dic });
  } catch (cause) {
    throw new Error(
      `${affFile.name} is cut short or has a rule that cannot be read (${causeOf(cause)}).`,
      { cause },
    );
  }
  if (isLarge)
    throw new Error(`${name} has over two million word forms, more than Flyleaf can hold.`);
  return { name, aff, dic };
}
