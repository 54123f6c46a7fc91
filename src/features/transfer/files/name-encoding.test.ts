import { read, zipOf } from '../../../../tests/transfer/importing';
import { encoderOf, windowsZip } from '../../../../tests/transfer/windows-zip';
import { guessNames } from './name-encoding';

test.each([
  // The first is valid UTF-8 too.
  ['gbk', 'GBK', ['目录', '旅行计划', '读书笔记']],
  // The second byte of 表 and of ソ is a backslash.
  ['shift_jis', 'Shift-JIS', ['予定表', 'ソースのメモ', '買い物']],
  ['big5', 'Big5', ['旅行計畫', '讀書筆記']],
  ['euc-kr', 'EUC-KR', ['여행 계획', '독서 기록', '장보기 목록']],
  ['ibm866', 'code page 866', ['Список покупок', 'Поездка']],
])('names in %s are read, and the guess is named once', async (encoding, name, titles) => {
  const files = Object.fromEntries(titles.map((title) => [`${title}.md`, 'Text']));
  const { texts, notices } = await read({ 'a.zip': windowsZip(files, encoding) });
  expect(texts).toEqual(titles.map((title) => `# ${title}\n\nText`));
  expect(notices).toEqual([expect.stringMatching(`^a.zip: .* read as ${name}`)]);
});

test.each([
  ['R\x82sum\x82s.md', 'Résumés.md'],
  ['Gr\x81\xe1e f\x81r sp\x84ter.md', 'Grüße für später.md'],
  ['S\xc6o Jo\xc6o.md', 'São João.md'],
])('a Western name is not taken for Japanese: %#', (written, name) => {
  const bytes = Buffer.from(written, 'latin1');
  expect(guessNames([bytes]).decode(bytes)).toBe(name);
});

test('the browser’s language decides where the names cannot', () => {
  const bytes = encoderOf('euc-kr')('일기');
  expect(guessNames([bytes], 'ko-KR').decode(bytes)).toBe('일기');
  expect(guessNames([bytes], 'zh-CN').doubt).toContain('GBK');
});

test('UTF-8 is no guess, and stays UTF-8 among other names', async () => {
  expect((await read({ 'a.zip': zipOf({ '旅行.md': 'a' }) })).notices).toEqual([]);
  const utf8 = Buffer.from('旅行.md');
  expect(guessNames([utf8])).toBeUndefined();
  expect(guessNames([utf8, encoderOf('gbk')('读书笔记.md')]).decode(utf8)).toBe('旅行.md');
});
