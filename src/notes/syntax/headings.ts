import { comparable } from '../search/comparable';
import { passagesOf } from './passages';
import { oneLine } from './plain-text';
import { shownText } from './shown-text';
import { titleKey } from './title-key';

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

/** Other apps leave a heading's punctuation out of a link, or write dashes for its spaces. */
const lettersOf = (words: string) => comparable(words).replace(/[^\p{L}\p{N}]/gu, '');

function headingNamed(headings: Heading[], name: string): Heading | undefined {
  const [key, letters] = [titleKey(name), lettersOf(name)];
  return (
    headings.find(({ title }) => titleKey(title) === key) ??
    headings.find(({ title }) => letters && lettersOf(title) === letters)
  );
}

/** The line that ends with `^id`, in the name of the heading above it, as the preview marks no lines. */
function findBlock(text: string, id: string, headings: Heading[]): Heading | undefined {
  const mark = new RegExp(`(?<!\\S)\\^${id}[ \\t]*$`, 'im').exec(text);
  if (!mark) return undefined;
  // A mark on a line of its own names the block above.
  const to = text.slice(0, mark.index).trimEnd().length;
  const from = text.lastIndexOf('\n', to - 1) + 1;
  const above = headings.findLast((heading) => heading.from <= from);
  return { title: '', level: 0, index: -1, ...above, from, to };
}

/**
 * The heading that a link names after its title. `May#Costs` is the first "Costs" after "May", and
 * `^id` is a block.
 */
export function findHeading(text: string, name: string): Heading | undefined {
  const headings = headingsOf(text);
  const block = /(?:^|#)\^([\w-]+)$/.exec(name)?.[1];
  if (block) return findBlock(text, block, headings);
  let found = headingNamed(headings, name);
  if (found) return found;
  for (const step of name.split('#')) {
    found = headingNamed(headings.slice(found ? headings.indexOf(found) + 1 : 0), step);
    if (!found) break;
  }
  return found;
}
