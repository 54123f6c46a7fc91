import { passagesOf } from '../../../notes/syntax/passages';
import { oneLine } from '../../../notes/syntax/plain-text';
import { shownText } from '../../../notes/syntax/shown-text';

export interface Heading {
  title: string;
  level: number;
  /** Its place among all the note's headings, those with no words included. */
  index: number;
  /** The offsets of the start of its line and the end of its words. */
  from: number;
  to: number;
}

export function headingsOf(text: string): Heading[] {
  const passages = [...passagesOf(text)].filter(({ block }) => block.kind === 'heading');
  return passages
    .map((passage, index) => ({
      title: oneLine(shownText(passage)),
      level: passage.block.size,
      index,
      from: text.lastIndexOf('\n', passage.at) + 1,
      to: passage.at + passage.text.length,
    }))
    .filter(({ title }) => title);
}
