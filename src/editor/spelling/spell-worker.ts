import { causeOf } from '../../base/errors';
import { Checker } from '../../notes/spelling/checker';
import type { Answer, Question } from './speller';

// The package's own entry reads these with Node's `fs`.
const ENGLISH = [
  new URL('../../../node_modules/dictionary-en/index.aff', import.meta.url),
  new URL('../../../node_modules/dictionary-en/index.dic', import.meta.url),
];

let checker: Promise<Checker> | undefined;

async function start(added: Question['dictionaries'] = []): Promise<Checker> {
  const [aff = '', dic = ''] = await Promise.all(
    ENGLISH.map(async (url) => (await fetch(url)).text()),
  );
  return new Checker([{ aff, dic }, ...added]);
}

async function answer({ task, words, dictionaries }: Question): Promise<Answer> {
  try {
    const ready = await (checker ??= start(dictionaries));
    return { found: words.flatMap((word) => ready[task](word)) };
  } catch (error) {
    return { failure: causeOf(error) };
  }
}

addEventListener('message', async ({ data }: MessageEvent<Question>) =>
  postMessage(await answer(data)),
);
