import { FILE_NAME, nameKey } from './file-name';

// Only the opening of an embed is consumed, as what follows may be no name but hold other mentions.
// In JSON, the backslash before a table's bar is doubled.
const MENTION = new RegExp(
  String.raw`(${FILE_NAME.source})|!\[\[(?=([^\n|]{1,500}?)(?:\\{0,2}\||\]\]))`,
  'g',
);

/**
 * The file names and the keys of the names that a text may mean a picture by. Unlike the reader of
 * links, it counts any mention, even in code or in a link that is broken: those may be mended.
 */
export function* mentionsIn(text: string): Generator<string> {
  for (const [, file, name = ''] of text.matchAll(MENTION)) yield file ?? nameKey(name);
}
